#include "core/design/match.hpp"

namespace maxflat {
namespace {

// The minimax fit of ln(R(x) / t^2) to a constant, for t up to `top`.
constexpr double top = std::numbers::pi * 20000 / 44100;
constexpr double n = 0.15017576;
constexpr double m1 = 0.78728407;
constexpr double m2 = 0.0671575;

/// |a + b s|^2 becomes a^2 + b^2 R(x); over R's denominator, (a^2 + main x)(1 + extra x).
struct Split {
    Complex main;
    Complex extra;
};

/// The discriminant of that quadratic is (b^2 - f a^2)(b^2 - conj(f) a^2), with f as below. Taking
/// the root of each factor keeps `main` and `extra` apart for as long as a root keeps its damping.
Split split(Complex a2, double b2) noexcept {
    constexpr double f_real = 2 * n - m1;
    const Complex f{f_real, std::sqrt(square(m1) - 4 * m2 - square(f_real))};
    const Complex spread = root(b2 - f * a2) * root(b2 - std::conj(f) * a2);
    const Complex sum = a2 * m1 + b2;
    const Complex main = (sum + spread) / 2.0;
    const Complex other = (sum - spread) / 2.0;
    // Two forms of one value: use the one that has not cancelled.
    return {main, squared_radius(main) >= squared_radius(other) ? quotient(a2 * m2 + b2 * n, main)
                                                                : quotient(other, a2)};
}

/// The minimum-phase polynomial whose power is |u + v x|^2.
Quadratic from_power(Complex u, Complex v) noexcept {
    return {radius(u), 2 * root(u * std::conj(v)).real(), radius(v)};
}

/// A conjugate pair of roots: q = |a + b s|^2 for real s.
std::array<Quadratic, 2> matched_pair(const Quadratic& q) noexcept {
    const Complex a{q.c1, std::sqrt(-q.discriminant())};
    const Complex a2 = a * a / (4 * q.c2);
    const auto [main, extra] = split(a2, q.c2);
    return {from_power(a2, main), from_power(1, extra)};
}

/// Two real roots, either of which may be at zero or at infinity.
std::array<Quadratic, 2> matched_reals(const Quadratic& q) noexcept {
    const double larger = (q.c1 + std::sqrt(q.discriminant())) / 2;
    const Quadratic twice{std::sqrt(q.c0), std::sqrt(q.c2), 0};
    const std::array factors =
        larger > 0 ? std::array{Quadratic{q.c0, larger, 0}, Quadratic{1, q.c2 / larger, 0}}
                   : std::array{twice, twice};
    std::array result{no_roots, no_roots};
    for (const Quadratic& factor : factors) {
        const auto [main, extra] = split(square(factor.c0), square(factor.c1));
        result[0] = Quadratic::product(result[0], {factor.c0, std::sqrt(main.real()), 0});
        result[1] = Quadratic::product(result[1], {1, std::sqrt(extra.real()), 0});
    }
    return result;
}

std::array<Quadratic, 2> matched(const Quadratic& q) noexcept {
    return q.discriminant() < 0 ? matched_pair(q) : matched_reals(q);
}

} // namespace

double matched_frequency(double t) noexcept {
    const double held = std::min(t, top);
    const double x = square(std::tan(held));
    return t / held * std::sqrt(x * (1 + n * x) / (1 + x * (m1 + x * m2)));
}

std::array<Stage, 2> matched(const Stage& analog) noexcept {
    const auto zeros = matched(analog.zeros);
    const auto poles = matched(analog.poles);
    return {Stage{zeros[0], poles[0]}, Stage{zeros[1], poles[1]}};
}

} // namespace maxflat
