#include "core/design/families/prototype.hpp"

namespace maxflat::families {

Roots::Roots(int order) noexcept : order_(static_cast<std::size_t>(order)) {
    Complex angle = std::polar(1.0, std::numbers::pi / (2 * order));
    const Complex turn = angle * angle;
    for (std::size_t i = 0; i < size(); ++i) {
        values_[i] = is_pair(i) ? angle : Complex{0, 1};
        angle *= turn;
    }
}

Roots& Roots::onto_ellipse(double a) noexcept {
    const double across = std::sinh(a / static_cast<double>(order_));
    const double along = std::sqrt(1 + square(across));
    return map([=](Complex angle) {
        return Complex{-across * angle.imag(), along * angle.real()};
    });
}

Roots& Roots::scale(double factor) noexcept {
    return map([=](Complex each) { return each * factor; });
}

Quadratic Roots::factor(std::size_t i) const noexcept {
    return is_pair(i) ? Quadratic::with_roots(values_[i]) : Quadratic{1, 1 / radius(values_[i]), 0};
}

double epsilon_of(double decibels) noexcept {
    return std::sqrt(std::expm1(2 * decibels * nepers_per_decibel));
}

double shelf_epsilon(double ripple_db, double g) noexcept {
    return epsilon_of(ripple_db) / std::sqrt(std::max(g, 1 / g));
}

AnalogFilter lowpass_of(const Roots& poles, double dc) noexcept {
    AnalogFilter filter;
    filter.gain = 1 / std::sqrt(1 + square(dc));
    for (std::size_t i = 0; i < poles.size(); ++i) {
        filter.add({no_roots, poles.factor(i)});
    }
    return filter;
}

AnalogFilter lowpass_of(const Roots& poles, const Roots& notches, double dc) noexcept {
    AnalogFilter filter = lowpass_of(poles, dc);
    for (std::size_t i = 0; poles.is_pair(i); ++i) {
        filter[i].zeros = Quadratic::with_roots({0, notches[i].real()});
    }
    return filter;
}

AnalogFilter shelf_of(const Roots& zeros, const Roots& poles, double g, double dc) noexcept {
    AnalogFilter filter;
    filter.gain = std::sqrt(g * (g + square(dc)) / (1 + g * square(dc)));
    for (std::size_t i = 0; i < poles.size(); ++i) {
        // Each stage carries its own share of the gain, so that none has to undo another's.
        const Quadratic above = zeros.factor(i);
        const Quadratic below = poles.factor(i);
        const double share = poles.is_pair(i) ? below.c2 / above.c2 : below.c1 / above.c1;
        filter.add({above * share, below});
        filter.gain /= share;
    }
    return filter;
}

} // namespace maxflat::families
