// The Chebyshev I family, |H|^2 = 1 / (1 + E^2) with E = epsilon T(W'), where T is the Chebyshev
// polynomial. Ripple in the pass band buys a sharper corner.
#pragma once

#include "core/design/families/prototype.hpp"

namespace maxflat::families::chebyshev1 {

template <class Real>
class Function {
public:
    Function(int order, Real epsilon) noexcept
        : order_(order), epsilon_(epsilon), half_power_(cosh(acosh(1 / epsilon) / order)) {}

    [[nodiscard]] Roots<Real> poles_at(Real level) const noexcept {
        return Roots<Real>(order_)
            .onto_ellipse(asinh(1 / (epsilon_ * level)))
            .scale(1 / half_power_);
    }

private:
    int order_;
    Real epsilon_;
    Real half_power_;
};

template <class Real>
BasicAnalogFilter<Real> lowpass(const BasicFilterSpec<Real>& spec) noexcept {
    const Real epsilon = epsilon_of(spec.ripple_db);
    return lowpass_of(Function(spec.order, epsilon).poles_at(1), rippled_dc(spec.order, epsilon));
}

template <class Real>
BasicAnalogFilter<Real> lowshelf(const BasicFilterSpec<Real>& spec) noexcept {
    const Real g = amplitude_of(spec.gain_db);
    const Real epsilon = shelf_epsilon(spec.ripple_db, g);
    const Function function(spec.order, epsilon);
    return shelf_from([&](Real level) { return function.poles_at(level); }, g,
                      rippled_dc(spec.order, epsilon));
}

} // namespace maxflat::families::chebyshev1
