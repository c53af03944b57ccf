// The Chebyshev II family, |H|^2 = 1 / (1 + E^2) with E = epsilon / T(1 / W'), where T is the
// Chebyshev polynomial. It has a flat pass band, and notches in the stop band.
#pragma once

#include "core/design/families/prototype.hpp"

namespace maxflat::families::chebyshev2 {

template <class Real>
class Function {
public:
    explicit Function(const BasicFilterSpec<Real>& spec) noexcept
        : order_(spec.order), epsilon_(epsilon_of(spec.rejection_db)),
          stop_edge_(cosh(acosh(epsilon_) / order_)) {}

    [[nodiscard]] Roots<Real> poles_at(Real level) const noexcept {
        return Roots<Real>(order_)
            .onto_ellipse(asinh(epsilon_ * level))
            .map([&](BasicComplex<Real> pole) {
                return conj(pole) * (stop_edge_ / squared_radius(pole));
            });
    }

    [[nodiscard]] Roots<Real> notches() const noexcept {
        return Roots<Real>(order_).scale(1 / stop_edge_);
    }

private:
    int order_;
    Real epsilon_;
    Real stop_edge_;
};

template <class Real>
BasicAnalogFilter<Real> lowpass(const BasicFilterSpec<Real>& spec) noexcept {
    const Function function(spec);
    return lowpass_of(function.poles_at(1), function.notches());
}

template <class Real>
BasicAnalogFilter<Real> lowshelf(const BasicFilterSpec<Real>& spec) noexcept {
    const Function function(spec);
    return shelf_from([&](Real level) { return function.poles_at(level); },
                      amplitude_of(spec.gain_db));
}

} // namespace maxflat::families::chebyshev2
