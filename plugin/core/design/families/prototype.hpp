// What the families share. Most have a power response 1 / (1 + E(W)^2), with E(1) = 1. Their shelf
// is (g^2 + g E^2) / (1 + g E^2): its poles are those of the low-pass with E scaled by sqrt(g), and
// its zeros are the poles of the one with E scaled by 1 / sqrt(g).
#pragma once

#include "core/design/family.hpp"

#include <span>

namespace maxflat::families {

/// One root of each pair, from the highest Q down, then the real root of an odd order.
class Roots {
public:
    /// Starts as exp(j pi (2i + 1) / (2 order)): the angles that the classical roots derive from.
    explicit Roots(int order) noexcept;

    template <class Function>
    Roots& map(Function function) noexcept {
        for (Complex& each : std::span(values_.data(), size())) {
            each = function(each);
        }
        return *this;
    }

    /// Takes the angles to the ellipse on which the Chebyshev polynomial T(s / j) is j sinh(a).
    Roots& onto_ellipse(double a) noexcept;
    Roots& scale(double factor) noexcept;

    [[nodiscard]] std::size_t size() const noexcept { return (order_ + 1) / 2; }
    [[nodiscard]] bool is_pair(std::size_t i) const noexcept { return i < order_ / 2; }
    [[nodiscard]] Complex operator[](std::size_t i) const noexcept { return values_[i]; }
    /// The polynomial of root i, 1 at s = 0.
    [[nodiscard]] Quadratic factor(std::size_t i) const noexcept;

private:
    std::size_t order_;
    std::array<Complex, max_order / 2> values_;
};

/// sqrt(10^(decibels / 10) - 1): the E at which a prototype is that far down.
double epsilon_of(double decibels) noexcept;

/// The pass band's E in a shelf of gain g, which keeps the plateau within `ripple_db`.
double shelf_epsilon(double ripple_db, double g) noexcept;

/// E at W = 0, where the pass band ripples between 0 and `epsilon`.
constexpr double rippled_dc(int order, double epsilon) noexcept {
    return order % 2 == 0 ? epsilon : 0;
}

/// `dc` is E at W = 0.
AnalogFilter lowpass_of(const Roots& poles, double dc = 0) noexcept;
/// With a zero on the axis at W = Re(notch) for each pair.
AnalogFilter lowpass_of(const Roots& poles, const Roots& notches, double dc = 0) noexcept;
AnalogFilter shelf_of(const Roots& zeros, const Roots& poles, double g, double dc = 0) noexcept;

/// The shelf of a family whose `poles_at(level)` solves 1 + level^2 E^2 = 0.
template <class PolesAt>
AnalogFilter shelf_from(PolesAt poles_at, double g, double dc = 0) noexcept {
    const double level = std::sqrt(g);
    return shelf_of(poles_at(1 / level), poles_at(level), g, dc);
}

} // namespace maxflat::families
