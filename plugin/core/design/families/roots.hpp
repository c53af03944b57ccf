// A list of a prototype's poles or zeros, and the angles that the classical ones start from.
#pragma once

#include "core/design/analog.hpp"

namespace maxflat::families {

/// Where a table that lists the roots of each order in turn has those of `order`.
constexpr std::size_t first_root(int order) noexcept {
    return static_cast<std::size_t>(order * order / 4);
}

/// exp(j pi (2i + 1) / (2 order)) for each order: the angles that the classical roots derive from.
inline constexpr auto root_angles = [] {
    std::array<BasicComplex<double>, first_root(max_order + 1)> angles{};
    for (int order = 1; order <= max_order; ++order) {
        for (int i = 0; 2 * i < order; ++i) {
            const long double angle = std::numbers::pi_v<long double> * (2 * i + 1) / (2 * order);
            BasicComplex<long double> sum{1, 0};
            for (int n = 24; n > 0; --n) { // the exponential's series
                sum = sum * BasicComplex<long double>{0, angle / n} + 1;
            }
            angles[first_root(order) + static_cast<std::size_t>(i)] = {
                2 * i + 1 == order ? 0 : static_cast<double>(sum.x), static_cast<double>(sum.y)};
        }
    }
    return angles;
}();

/// One root of each pair, from the highest Q down, then the real root of an odd order.
template <class Real>
class Roots {
public:
    /// Starts as that order's rows of `table`.
    template <class Table = decltype(root_angles)>
    explicit Roots(int order, const Table& table = root_angles) noexcept
        : order_(static_cast<std::size_t>(order)) {
        for (std::size_t i = 0; i < size(); ++i) {
            const auto [x, y] = table[first_root(order) + i];
            values_[i] = {x, y};
        }
    }

    /// Leaves out the unused ones, which are most of it.
    Roots(const Roots& other) noexcept : order_(other.order_) {
        for (std::size_t i = 0; i < size(); ++i) {
            values_[i] = {other[i].x, other[i].y};
        }
    }
    Roots& operator=(const Roots&) = delete;

    template <class Function>
    Roots& map(Function function) noexcept {
        for (std::size_t i = 0; i < size(); ++i) {
            values_[i] = function(values_[i]);
        }
        return *this;
    }

    /// Takes the angles to the ellipse on which the Chebyshev polynomial T(s / j) is j sinh(a).
    Roots& onto_ellipse(Real a) noexcept {
        const Real across = sinh(a / static_cast<double>(order_));
        const Real along = sqrt(1 + square(across));
        return map([=](BasicComplex<Real> angle) {
            return BasicComplex<Real>{-across * angle.imag(), along * angle.real()};
        });
    }

    Roots& scale(Real factor) noexcept {
        return map([=](BasicComplex<Real> each) { return each * factor; });
    }

    [[nodiscard]] std::size_t size() const noexcept { return (order_ + 1) / 2; }
    [[nodiscard]] bool is_pair(std::size_t i) const noexcept { return i < order_ / 2; }
    [[nodiscard]] BasicComplex<Real> operator[](std::size_t i) const noexcept { return values_[i]; }

    /// The polynomial of root i, 1 at s = 0.
    [[nodiscard]] BasicQuadratic<Real> factor(std::size_t i) const noexcept {
        return is_pair(i) ? BasicQuadratic<Real>::with_roots(values_[i])
                          : BasicQuadratic<Real>{1, 1 / radius(values_[i]), 0};
    }

private:
    std::array<BasicComplex<Real>, max_order / 2> values_;
    std::size_t order_;
};

} // namespace maxflat::families
