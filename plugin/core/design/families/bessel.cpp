// The flattest group delay. The shelf is a ratio of two Bessel polynomials, so its delay is as
// flat; it is monotonic too, since the polynomial's slope in dB per octave only ever grows.
#include "core/design/families/bessel_poles.hpp"
#include "core/design/families/prototype.hpp"

namespace maxflat::families {
namespace {

Roots poles_of(int order) noexcept {
    auto row = static_cast<std::size_t>(order * order / 4); // the rows of all lower orders
    return Roots(order).map([&](Complex) {
        const auto& [real, imaginary] = bessel_poles[row++];
        return Complex{real, imaginary};
    });
}

struct Loss {
    double power = 1;
    double slope = 0; // d ln(power) / d ln(w)
};

Loss loss_at(const AnalogFilter& filter, double w) noexcept {
    Loss loss;
    for (const Stage& stage : filter) {
        const Complex value = stage.poles.at(w);
        const double power = squared_radius(value);
        loss.power *= power;
        loss.slope += 2 * (square(value.imag()) - 2 * value.real() * (1 - value.real())) / power;
    }
    return loss;
}

/// The w at which loss(w spread) / loss(w / spread) = spread^2N: the shelf's half-gain point.
double midpoint(const Roots& poles, int order, double log_spread) noexcept {
    const AnalogFilter filter = lowpass_of(poles);
    const double spread = std::exp(log_spread);
    double w = radius(poles[poles.size() / 2]);
    for (int round = 0; round < 16; ++round) { // Newton's method, in ln(w)
        const Loss above = loss_at(filter, w * spread);
        const Loss below = loss_at(filter, w / spread);
        const double step = (std::log(above.power / below.power) - 2 * order * log_spread) /
                            (above.slope - below.slope);
        w *= std::exp(-step);
        if (std::abs(step) < 1e-6) {
            break;
        }
    }
    return w;
}

AnalogFilter lowpass(const Recipe& recipe) noexcept {
    return lowpass_of(poles_of(recipe.order));
}

AnalogFilter lowshelf(const Recipe& recipe) noexcept {
    const Roots poles = poles_of(recipe.order);
    const double g = amplitude_of(recipe.gain_db);
    const double log_spread = std::log(g) / (2 * recipe.order);
    // At 0 dB the equation is 0 = 0, so take the midpoint of a shelf just beside it.
    const double w = midpoint(poles, recipe.order, std::max(std::abs(log_spread), 1e-5));
    const double spread = std::exp(log_spread);
    return shelf_of(Roots(poles).scale(spread / w), Roots(poles).scale(1 / (spread * w)), g);
}

} // namespace

const FamilyDesign bessel{.lowpass = lowpass, .lowshelf = lowshelf};

} // namespace maxflat::families
