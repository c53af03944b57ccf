// An analog filter as a product of first- and second-order stages.
#pragma once

#include "core/controls/controls.hpp"
#include "core/design/maths.hpp"

#include <array>
#include <cstddef>

namespace maxflat {

/// c0 + c1 s + c2 s^2
template <class Real>
struct BasicQuadratic {
    Real c0;
    Real c1;
    Real c2;

    /// 1 at s = 0, with roots at `z` and its conjugate, taken into the left half-plane.
    static BasicQuadratic with_roots(BasicComplex<Real> z) noexcept {
        const Real c2 = 1 / squared_radius(z);
        return {1, 2 * abs(z.real()) * c2, c2};
    }

    /// The product of two polynomials of the first degree.
    static BasicQuadratic product(const BasicQuadratic& a, const BasicQuadratic& b) noexcept {
        return {a.c0 * b.c0, a.c0 * b.c1 + a.c1 * b.c0, a.c1 * b.c1};
    }

    [[nodiscard]] BasicQuadratic operator*(Real factor) const noexcept {
        return {c0 * factor, c1 * factor, c2 * factor};
    }

    /// Every root moved to `factor` times its frequency.
    [[nodiscard]] BasicQuadratic stretched(Real factor) const noexcept {
        const Real inverse = 1 / factor;
        return {c0, c1 * inverse, c2 * square(inverse)};
    }

    [[nodiscard]] Real discriminant() const noexcept { return square(c1) - 4 * c0 * c2; }

    /// The value at s = j w.
    [[nodiscard]] Complex at(double w) const noexcept { return {c0 - c2 * square(w), c1 * w}; }
};

template <class Condition, class Real>
BasicQuadratic<Real> where(Condition condition, const BasicQuadratic<Real>& then,
                           const BasicQuadratic<Real>& otherwise) noexcept {
    return {where(condition, then.c0, otherwise.c0), where(condition, then.c1, otherwise.c1),
            where(condition, then.c2, otherwise.c2)};
}

/// zeros / poles. The two roots of a pair stay in one polynomial, so that nothing has to be sorted
/// or paired again when they move, or turn real.
template <class Real>
struct BasicStage {
    BasicQuadratic<Real> zeros;
    BasicQuadratic<Real> poles;

    [[nodiscard]] bool is_first_order() const noexcept { return everywhere(poles.c2 == 0); }
};

/// `gain` times the stages, in a fixed space: designs run on the audio thread.
template <class Real>
class BasicAnalogFilter {
public:
    using Stage = BasicStage<Real>;

    // User-provided, so that the unused stages are never zeroed.
    BasicAnalogFilter() noexcept {} // NOLINT(modernize-use-equals-default)

    void add(const Stage& stage) noexcept { stages_[size_++] = stage; }

    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    [[nodiscard]] const Stage& operator[](std::size_t i) const noexcept { return stages_[i]; }
    [[nodiscard]] Stage& operator[](std::size_t i) noexcept { return stages_[i]; }
    [[nodiscard]] const Stage* begin() const noexcept { return stages_.data(); }
    [[nodiscard]] const Stage* end() const noexcept { return begin() + size_; }
    [[nodiscard]] Stage* begin() noexcept { return stages_.data(); }
    [[nodiscard]] Stage* end() noexcept { return begin() + size_; }

    Real gain = 1;

private:
    /// One filter needs max_order at most, and a crossover's high-passes in series half each.
    std::array<Stage, max_splits * max_order / 2> stages_;
    std::size_t size_ = 0;
};

using Quadratic = BasicQuadratic<double>;
using Stage = BasicStage<double>;
using AnalogFilter = BasicAnalogFilter<double>;

} // namespace maxflat
