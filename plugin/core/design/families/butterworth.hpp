// E = W^N: the flattest pass band.
#pragma once

#include "core/design/families/prototype.hpp"

namespace maxflat::families::butterworth {

template <class Real>
Roots<Real> poles_on_circle(int order, Real size) noexcept {
    return Roots<Real>(order).map([=](Point<Real> angle) {
        return Point<Real>{-size * angle.imag(), size * angle.real()};
    });
}

template <class Real>
BasicAnalogFilter<Real> lowpass(const BasicRecipe<Real>& recipe) noexcept {
    return lowpass_of(poles_on_circle<Real>(recipe.order, 1));
}

/// Scaling E by sqrt(g) shrinks the circle by its N-th root.
template <class Real>
BasicAnalogFilter<Real> lowshelf(const BasicRecipe<Real>& recipe) noexcept {
    const Real spread = amplitude_of(recipe.gain_db * (0.5 / recipe.order));
    return shelf_of(poles_on_circle(recipe.order, spread),
                    poles_on_circle(recipe.order, 1 / spread), amplitude_of(recipe.gain_db));
}

} // namespace maxflat::families::butterworth
