// The arithmetic that the designs use.
//
// Designs are templates on their kind of number, `Real`: a double, or a kernel's Lanes, which makes
// several at once. So they call these functions by their bare names, and choose between values with
// where() in place of a branch.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace maxflat {

using std::abs, std::copysign, std::max, std::min, std::sqrt;
using std::acosh, std::asinh, std::cosh, std::sinh, std::tan;
using std::exp, std::exp2, std::expm1, std::log, std::pow;

constexpr bool everywhere(bool condition) noexcept {
    return condition;
}

constexpr bool anywhere(bool condition) noexcept {
    return condition;
}

constexpr double where(bool condition, double then, double otherwise) noexcept {
    return condition ? then : otherwise;
}

constexpr double square(double x) noexcept {
    return x * x;
}

inline constexpr double nepers_per_decibel = std::numbers::ln10 / 20;

inline double amplitude_of(double decibels) noexcept {
    return std::exp(decibels * nepers_per_decibel);
}

/// A kind of number other than the built-in ones.
template <class Real>
concept Compound = std::is_class_v<Real>;

template <Compound Real>
constexpr Real square(Real x) noexcept {
    return x * x;
}

template <Compound Real>
Real amplitude_of(Real decibels) noexcept {
    return exp(decibels * nepers_per_decibel);
}

using Complex = std::complex<double>;

/// A complex number of either kind. The library's is for built-in numbers alone, and its division
/// and root guard against overflow, at several times the cost. No value in a design comes near it.
template <class Real>
struct BasicComplex {
    Real x;
    Real y;

    [[nodiscard]] constexpr Real real() const noexcept { return x; }
    [[nodiscard]] constexpr Real imag() const noexcept { return y; }

    friend constexpr BasicComplex conj(BasicComplex z) noexcept { return {z.x, -z.y}; }
    friend constexpr BasicComplex operator+(BasicComplex a, BasicComplex b) noexcept {
        return {a.x + b.x, a.y + b.y};
    }
    friend constexpr BasicComplex operator-(BasicComplex a, BasicComplex b) noexcept {
        return {a.x - b.x, a.y - b.y};
    }
    friend constexpr BasicComplex operator+(BasicComplex a, Real b) noexcept {
        return {a.x + b, a.y};
    }
    friend constexpr BasicComplex operator-(Real a, BasicComplex b) noexcept {
        return {a - b.x, -b.y};
    }
    friend constexpr BasicComplex operator*(BasicComplex a, Real b) noexcept {
        return {a.x * b, a.y * b};
    }
    friend constexpr BasicComplex operator*(BasicComplex a, BasicComplex b) noexcept {
        return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
    }
};

template <class Condition, class Real>
BasicComplex<Real> where(Condition condition, BasicComplex<Real> then,
                         BasicComplex<Real> otherwise) noexcept {
    return {where(condition, then.x, otherwise.x), where(condition, then.y, otherwise.y)};
}

// These three take a BasicComplex or a Complex.

inline auto squared_radius(const auto& z) noexcept {
    return square(z.real()) + square(z.imag());
}

inline auto radius(const auto& z) noexcept {
    return sqrt(squared_radius(z));
}

template <class Z>
Z quotient(const std::type_identity_t<Z>& above, const Z& below) noexcept {
    return above * conj(below) * (1 / squared_radius(below));
}

/// The principal root, with both parts accurate even where one is tiny.
template <class Real>
BasicComplex<Real> root(BasicComplex<Real> z) noexcept {
    const Real larger = sqrt((radius(z) + abs(z.x)) * 0.5);
    const Real smaller = abs(z.y) / where(larger > 0, 2 * larger, 1);
    return {where(z.x >= 0, larger, smaller), copysign(where(z.x >= 0, smaller, larger), z.y)};
}

} // namespace maxflat
