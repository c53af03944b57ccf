// E = epsilon T(W'), T the Chebyshev polynomial: ripple in the pass band buys a sharper corner.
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
BasicAnalogFilter<Real> lowpass(const BasicRecipe<Real>& recipe) noexcept {
    const Real epsilon = epsilon_of(recipe.ripple_db);
    return lowpass_of(Function(recipe.order, epsilon).poles_at(1),
                      rippled_dc(recipe.order, epsilon));
}

template <class Real>
BasicAnalogFilter<Real> lowshelf(const BasicRecipe<Real>& recipe) noexcept {
    const Real g = amplitude_of(recipe.gain_db);
    const Real epsilon = shelf_epsilon(recipe.ripple_db, g);
    const Function function(recipe.order, epsilon);
    return shelf_from([&](Real level) { return function.poles_at(level); }, g,
                      rippled_dc(recipe.order, epsilon));
}

} // namespace maxflat::families::chebyshev1
