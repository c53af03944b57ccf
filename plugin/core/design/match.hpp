// `match`: a better frequency axis than the bilinear transform's.
//
// A digital power response is a rational function of x = tan^2(t), with t = pi f / rate; an analog
// one is a rational function of t^2. The bilinear transform puts x for t^2. This puts
//
//     R(x) = x (1 + n x) / (1 + m1 x + m2 x^2),
//
// whose root stays within 0.17 % of t up to 20 kHz at 44.1 kHz. The result is the analog magnitude
// itself, for any filter, read on a slightly uneven axis. Each root becomes two, both stable, and
// nothing aliases when a root lies beyond the Nyquist frequency.
#pragma once

#include "core/design/analog.hpp"

namespace maxflat::match {

// The minimax fit of ln(R(x) / t^2) to a constant, for t up to `top`.
inline constexpr double top = std::numbers::pi * 20000 / 44100;
inline constexpr double n = 0.15017576;
inline constexpr double m1 = 0.78728407;
inline constexpr double m2 = 0.0671575;

/// Where the matched axis reads the analog curve for the true `t`. A design that is made there has
/// that frequency exactly right.
template <class Real>
Real frequency(Real t) noexcept {
    const Real held = min(t, Real(top));
    const Real x = square(tan(held));
    return t / held * sqrt(x * (1 + n * x) / (1 + x * (m1 + x * m2)));
}

/// |a + b s|^2 becomes a^2 + b^2 R(x); over R's denominator, (a^2 + main x)(1 + extra x).
template <class Part>
struct Split {
    Part main;
    Part extra;
};

/// root(u) root(v), with one root.
template <class Real>
BasicComplex<Real> product_of_roots(BasicComplex<Real> u, BasicComplex<Real> v) noexcept {
    const BasicComplex<Real> product = u * v;
    const auto wraps = min(u.imag() * v.imag(), -u.imag() * product.imag()) > 0;
    return root(product) * where(wraps, -1, 1);
}

/// The discriminant of that quadratic is (b^2 - f a^2)(b^2 - conj(f) a^2), with f as below. Taking
/// the root of each factor keeps `main` and `extra` apart for as long as a root keeps its damping.
template <class Real>
Split<BasicComplex<Real>> split(BasicComplex<Real> a2, Real b2) noexcept {
    constexpr double f_real = 2 * n - m1;
    const BasicComplex<Real> f{f_real, std::sqrt(square(m1) - 4 * m2 - square(f_real))};
    const BasicComplex<Real> spread = product_of_roots(b2 - f * a2, b2 - conj(f) * a2);
    const BasicComplex<Real> sum = a2 * m1 + b2;
    const BasicComplex<Real> main = (sum + spread) * 0.5;
    const BasicComplex<Real> other = (sum - spread) * 0.5;
    // Two forms of one value: use the one that has not cancelled.
    const auto is_larger = squared_radius(main) >= squared_radius(other);
    return {main, quotient(where(is_larger, a2 * m2 + b2 * n, other), where(is_larger, main, a2))};
}

/// The minimum-phase polynomial whose power is |u + v x|^2. `c0` is |u|.
template <class Real>
BasicQuadratic<Real> from_power(Real c0, BasicComplex<Real> u, BasicComplex<Real> v) noexcept {
    const Real c2 = radius(v);
    const BasicComplex<Real> w = u * conj(v);
    // |w| + Re w, in the form that does not cancel at high Q.
    const Real larger = c0 * c2 + abs(w.real());
    return {c0, sqrt(2 * where(w.real() >= 0, larger, square(w.imag()) / larger)), c2};
}

/// A conjugate pair of roots: q = |a + b s|^2 for real s.
template <class Real>
Split<BasicQuadratic<Real>> of_pair(const BasicQuadratic<Real>& q) noexcept {
    const BasicComplex<Real> a{q.c1, sqrt(abs(q.discriminant()))};
    const BasicComplex<Real> a2 = a * a * (0.25 / q.c2);
    const auto [main, extra] = split(a2, q.c2);
    return {from_power(q.c0, a2, main), from_power<Real>(1, {1, 0}, extra)};
}

/// a + b s, whose root may be at zero or at infinity.
template <class Real>
Split<BasicQuadratic<Real>> of_single(Real a, Real b) noexcept {
    const Real sum = square(a) * m1 + square(b);
    const Real product = square(a) * m2 + square(b) * n;
    const Real main = (sum + sqrt(square(sum) - 4 * square(a) * product)) * 0.5;
    return {{a, sqrt(main), 0}, {1, sqrt(product / main), 0}};
}

template <class Real>
Split<BasicQuadratic<Real>> product(const Split<BasicQuadratic<Real>>& a,
                                    const Split<BasicQuadratic<Real>>& b) noexcept {
    return {BasicQuadratic<Real>::product(a.main, b.main),
            BasicQuadratic<Real>::product(a.extra, b.extra)};
}

template <class Real>
Split<BasicQuadratic<Real>> of_reals(const BasicQuadratic<Real>& q) noexcept {
    if (everywhere(q.c1 == 0)) { // both at zero, or both at infinity
        const auto single = of_single(sqrt(q.c0), sqrt(q.c2));
        return product(single, single);
    }
    const Real larger = (q.c1 + sqrt(abs(q.discriminant()))) * 0.5;
    return product(of_single(q.c0, larger), of_single<Real>(1, q.c2 / larger));
}

template <class Real>
Split<BasicQuadratic<Real>> of(const BasicQuadratic<Real>& q) noexcept {
    const auto is_pair = q.discriminant() < 0;
    if (!anywhere(is_pair)) {
        return of_reals(q);
    }
    const auto pair = of_pair(q);
    if (everywhere(is_pair)) {
        return pair;
    }
    const auto reals = of_reals(q);
    return {where(is_pair, pair.main, reals.main), where(is_pair, pair.extra, reals.extra)};
}

/// For a second-order stage in t: the stage that follows it, then the one that corrects the top
/// octave, both in the bilinear variable.
template <class Real>
Split<BasicStage<Real>> of(const BasicStage<Real>& analog) noexcept {
    const auto zeros = of(analog.zeros);
    const auto poles = of(analog.poles);
    return {{zeros.main, poles.main}, {zeros.extra, poles.extra}};
}

} // namespace maxflat::match
