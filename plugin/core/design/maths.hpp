// The library's complex division and root guard against overflow, at several times the cost. No
// value in a design comes near it.
#pragma once

#include <cmath>
#include <complex>
#include <numbers>

namespace maxflat {

using Complex = std::complex<double>;

constexpr double square(double x) noexcept {
    return x * x;
}

inline constexpr double nepers_per_decibel = std::numbers::ln10 / 20;

inline double amplitude_of(double decibels) noexcept {
    return std::exp(decibels * nepers_per_decibel);
}

inline double squared_radius(Complex z) noexcept {
    return square(z.real()) + square(z.imag());
}

inline double radius(Complex z) noexcept {
    return std::sqrt(squared_radius(z));
}

inline Complex quotient(Complex above, Complex below) noexcept {
    return above * std::conj(below) * (1 / squared_radius(below));
}

/// The principal root, with both parts accurate even where one is tiny.
inline Complex root(Complex z) noexcept {
    const double larger = std::sqrt((radius(z) + std::abs(z.real())) / 2);
    const double smaller = larger > 0 ? std::abs(z.imag()) / (2 * larger) : 0;
    return z.real() >= 0 ? Complex{larger, std::copysign(smaller, z.imag())}
                         : Complex{smaller, std::copysign(larger, z.imag())};
}

} // namespace maxflat
