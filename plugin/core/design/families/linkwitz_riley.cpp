// A Butterworth of half the order, twice: low-pass plus high-pass is an all-pass.
#include "core/design/family.hpp"

namespace maxflat::families {
namespace {

Recipe half_of(Recipe recipe) noexcept {
    recipe.order = linkwitz_riley.pole_pairs(recipe.order);
    recipe.gain_db /= 2;
    return recipe;
}

AnalogFilter twice(const AnalogFilter& half) noexcept {
    AnalogFilter filter;
    filter.gain = square(half.gain);
    for (const Stage& stage : half) {
        if (stage.is_first_order()) {
            filter.add({Quadratic::product(stage.zeros, stage.zeros),
                        Quadratic::product(stage.poles, stage.poles)});
        } else {
            filter.add(stage);
            filter.add(stage);
        }
    }
    return filter;
}

AnalogFilter allpass_poles(const Recipe& recipe) noexcept {
    return butterworth.lowpass(half_of(recipe));
}

AnalogFilter lowpass(const Recipe& recipe) noexcept {
    return twice(allpass_poles(recipe));
}

AnalogFilter lowshelf(const Recipe& recipe) noexcept {
    return twice(butterworth.lowshelf(half_of(recipe)));
}

/// With B of order n, B(s) B(-s) = 1 + (-1)^n s^2n, so this sign makes the sum B(-s) / B(s).
double highpass_polarity(int order) noexcept {
    return linkwitz_riley.pole_pairs(order) % 2 == 0 ? 1 : -1;
}

} // namespace

const FamilyDesign linkwitz_riley{.lowpass = lowpass,
                                  .lowshelf = lowshelf,
                                  .allpass_poles = allpass_poles,
                                  .highpass_polarity = highpass_polarity,
                                  .has_odd_orders = false};

} // namespace maxflat::families
