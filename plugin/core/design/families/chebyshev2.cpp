// E = epsilon / T(1 / W'), T the Chebyshev polynomial: a flat pass band, notches in the stop band.
#include "core/design/families/prototype.hpp"

namespace maxflat::families {
namespace {

class InverseChebyshev {
public:
    explicit InverseChebyshev(const Recipe& recipe) noexcept
        : order_(recipe.order), epsilon_(epsilon_of(recipe.rejection_db)),
          stop_edge_(std::cosh(std::acosh(epsilon_) / order_)) {}

    [[nodiscard]] Roots poles_at(double level) const noexcept {
        return Roots(order_).onto_ellipse(std::asinh(epsilon_ * level)).map([&](Complex pole) {
            return quotient(stop_edge_, pole);
        });
    }

    [[nodiscard]] Roots notches() const noexcept {
        return Roots(order_).map(
            [&](Complex angle) { return angle.real() > 0 ? stop_edge_ / angle.real() : 0; });
    }

private:
    int order_;
    double epsilon_;
    double stop_edge_;
};

AnalogFilter lowpass(const Recipe& recipe) noexcept {
    const InverseChebyshev function(recipe);
    return lowpass_of(function.poles_at(1), function.notches());
}

AnalogFilter lowshelf(const Recipe& recipe) noexcept {
    const InverseChebyshev function(recipe);
    return shelf_from([&](double level) { return function.poles_at(level); },
                      amplitude_of(recipe.gain_db));
}

} // namespace

const FamilyDesign chebyshev2{.lowpass = lowpass, .lowshelf = lowshelf, .has_rejection = true};

} // namespace maxflat::families
