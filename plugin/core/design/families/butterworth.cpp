// E = W^N: the flattest pass band.
#include "core/design/families/prototype.hpp"

namespace maxflat::families {
namespace {

Roots poles_at(int order, double level) noexcept {
    const double size = std::pow(level, -1.0 / order);
    return Roots(order).map([=](Complex angle) { return angle * Complex{0, size}; });
}

AnalogFilter lowpass(const Recipe& recipe) noexcept {
    return lowpass_of(poles_at(recipe.order, 1));
}

AnalogFilter lowshelf(const Recipe& recipe) noexcept {
    return shelf_from([&](double level) { return poles_at(recipe.order, level); },
                      amplitude_of(recipe.gain_db));
}

} // namespace

const FamilyDesign butterworth{.lowpass = lowpass, .lowshelf = lowshelf};

} // namespace maxflat::families
