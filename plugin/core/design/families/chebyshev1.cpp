// E = epsilon T(W'), T the Chebyshev polynomial: ripple in the pass band buys a sharper corner.
#include "core/design/families/prototype.hpp"

namespace maxflat::families {
namespace {

Roots poles_at(int order, double epsilon, double level) noexcept {
    const double half_power = std::cosh(std::acosh(1 / epsilon) / order);
    return Roots(order).onto_ellipse(std::asinh(1 / (epsilon * level))).scale(1 / half_power);
}

AnalogFilter lowpass(const Recipe& recipe) noexcept {
    const double epsilon = epsilon_of(recipe.ripple_db);
    return lowpass_of(poles_at(recipe.order, epsilon, 1), rippled_dc(recipe.order, epsilon));
}

AnalogFilter lowshelf(const Recipe& recipe) noexcept {
    const double g = amplitude_of(recipe.gain_db);
    const double epsilon = shelf_epsilon(recipe.ripple_db, g);
    return shelf_from([&](double level) { return poles_at(recipe.order, epsilon, level); }, g,
                      rippled_dc(recipe.order, epsilon));
}

} // namespace

const FamilyDesign chebyshev1{.lowpass = lowpass, .lowshelf = lowshelf, .has_ripple = true};

} // namespace maxflat::families
