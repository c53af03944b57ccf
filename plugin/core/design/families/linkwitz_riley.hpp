// A Butterworth of half the order, twice: low-pass plus high-pass is an all-pass.
#pragma once

#include "core/design/families/butterworth.hpp"

namespace maxflat::families::linkwitz_riley {

template <class Real>
BasicRecipe<Real> half_of(BasicRecipe<Real> recipe) noexcept {
    recipe.order = design_of(recipe.family).pole_pairs(recipe.order);
    recipe.gain_db *= 0.5;
    return recipe;
}

template <class Real>
BasicAnalogFilter<Real> twice(const BasicAnalogFilter<Real>& half) noexcept {
    BasicAnalogFilter<Real> filter;
    filter.gain = square(half.gain);
    for (const BasicStage<Real>& stage : half) {
        if (stage.is_first_order()) {
            filter.add({BasicQuadratic<Real>::product(stage.zeros, stage.zeros),
                        BasicQuadratic<Real>::product(stage.poles, stage.poles)});
        } else {
            filter.add(stage);
            filter.add(stage);
        }
    }
    return filter;
}

template <class Real>
BasicAnalogFilter<Real> allpass_poles(const BasicRecipe<Real>& recipe) noexcept {
    return butterworth::lowpass(half_of(recipe));
}

template <class Real>
BasicAnalogFilter<Real> lowpass(const BasicRecipe<Real>& recipe) noexcept {
    return twice(allpass_poles(recipe));
}

template <class Real>
BasicAnalogFilter<Real> lowshelf(const BasicRecipe<Real>& recipe) noexcept {
    return twice(butterworth::lowshelf(half_of(recipe)));
}

} // namespace maxflat::families::linkwitz_riley
