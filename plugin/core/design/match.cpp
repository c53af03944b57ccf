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

/// root(u) root(v), with one root.
Complex product_of_roots(Complex u, Complex v) noexcept {
    const Complex product = u * v;
    const bool wraps = u.imag() * v.imag() > 0 && u.imag() * product.imag() < 0;
    return wraps ? -root(product) : root(product);
}

/// The discriminant of that quadratic is (b^2 - f a^2)(b^2 - conj(f) a^2), with f as below. Taking
/// the root of each factor keeps `main` and `extra` apart for as long as a root keeps its damping.
Split split(Complex a2, double b2) noexcept {
    constexpr double f_real = 2 * n - m1;
    const Complex f{f_real, std::sqrt(square(m1) - 4 * m2 - square(f_real))};
    const Complex spread = product_of_roots(b2 - f * a2, b2 - std::conj(f) * a2);
    const Complex sum = a2 * m1 + b2;
    const Complex main = (sum + spread) / 2.0;
    const Complex other = (sum - spread) / 2.0;
    // Two forms of one value: use the one that has not cancelled.
    return {main, squared_radius(main) >= squared_radius(other) ? quotient(a2 * m2 + b2 * n, main)
                                                                : quotient(other, a2)};
}

/// The minimum-phase polynomial whose power is |u + v x|^2. `c0` is |u|.
Quadratic from_power(double c0, Complex u, Complex v) noexcept {
    const double c2 = radius(v);
    const Complex w = u * std::conj(v);
    // |w| + Re w, in the form that does not cancel at high Q.
    const double sum = w.real() >= 0 ? c0 * c2 + w.real() : square(w.imag()) / (c0 * c2 - w.real());
    return {c0, std::sqrt(2 * sum), c2};
}

/// A conjugate pair of roots: q = |a + b s|^2 for real s.
std::array<Quadratic, 2> matched_pair(const Quadratic& q) noexcept {
    const Complex a{q.c1, std::sqrt(-q.discriminant())};
    const Complex a2 = a * a / (4 * q.c2);
    const auto [main, extra] = split(a2, q.c2);
    return {from_power(q.c0, a2, main), from_power(1, 1, extra)};
}

/// a + b s, whose root may be at zero or at infinity.
std::array<Quadratic, 2> matched_single(double a, double b) noexcept {
    const double sum = square(a) * m1 + square(b);
    const double product = square(a) * m2 + square(b) * n;
    const double main = (sum + std::sqrt(square(sum) - 4 * square(a) * product)) / 2;
    return {Quadratic{a, std::sqrt(main), 0}, Quadratic{1, std::sqrt(product / main), 0}};
}

std::array<Quadratic, 2> matched_reals(const Quadratic& q) noexcept {
    const double larger = (q.c1 + std::sqrt(q.discriminant())) / 2;
    const auto first = larger > 0 ? matched_single(q.c0, larger)
                                  : matched_single(std::sqrt(q.c0), std::sqrt(q.c2));
    const auto second = larger > 0 ? matched_single(1, q.c2 / larger) : first;
    return {Quadratic::product(first[0], second[0]), Quadratic::product(first[1], second[1])};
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
