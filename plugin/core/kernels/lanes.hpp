// A number with a value in every lane, and the functions of it that a design needs. With it, the
// templates in design/ make several designs at once.
#pragma once

#include "core/kernels/simd.hpp"

#include <numbers>

namespace maxflat::MAXFLAT_KERNEL {

/// The outcome of a comparison, in every lane.
struct Mask {
    Indices bits;
};

/// Unlike a bare Vector, it takes a plain number in every lane, and its functions are found by
/// name.
struct Lanes {
    Lanes() = default;
    Lanes(double value) noexcept : values(splat<Vector>(value)) {}
    explicit Lanes(Vector vector) noexcept : values(vector) {}

    Lanes& operator+=(Lanes other) noexcept { return *this = Lanes(values + other.values); }
    Lanes& operator*=(Lanes other) noexcept { return *this = Lanes(values * other.values); }
    Lanes& operator/=(Lanes other) noexcept { return *this = Lanes(values / other.values); }

    friend Lanes operator-(Lanes x) noexcept { return Lanes(-x.values); }
    friend Lanes operator+(Lanes a, Lanes b) noexcept { return a += b; }
    friend Lanes operator-(Lanes a, Lanes b) noexcept { return Lanes(a.values - b.values); }
    friend Lanes operator*(Lanes a, Lanes b) noexcept { return a *= b; }
    friend Lanes operator/(Lanes a, Lanes b) noexcept { return a /= b; }
    friend Mask operator<(Lanes a, Lanes b) noexcept { return {a.values < b.values}; }
    friend Mask operator>(Lanes a, Lanes b) noexcept { return {a.values > b.values}; }
    friend Mask operator>=(Lanes a, Lanes b) noexcept { return {a.values >= b.values}; }
    friend Mask operator==(Lanes a, Lanes b) noexcept { return {a.values == b.values}; }

    Vector values;
};

inline bool everywhere(Mask mask) noexcept {
    return lanes_set(mask.bits) == (1U << width) - 1;
}

inline bool anywhere(Mask mask) noexcept {
    return lanes_set(mask.bits) != 0;
}

inline Lanes where(Mask mask, Lanes then, Lanes otherwise) noexcept {
    return Lanes(mask.bits ? then.values : otherwise.values);
}

inline Lanes min(Lanes a, Lanes b) noexcept {
    return Lanes(a.values < b.values ? a.values : b.values);
}

inline Lanes max(Lanes a, Lanes b) noexcept {
    return Lanes(a.values > b.values ? a.values : b.values);
}

inline Lanes abs(Lanes x) noexcept {
    return Lanes(magnitude(x.values));
}

inline Lanes copysign(Lanes size, Lanes sign) noexcept {
    const Indices sign_bit = bits_of(sign.values) & bits_of(-Vector{});
    return Lanes(__builtin_bit_cast(Vector, bits_of(magnitude(size.values)) | sign_bit));
}

inline Lanes sqrt(Lanes x) noexcept {
    return Lanes(square_root(x.values));
}

/// The sum of term(n) x^n for `Count` terms from `First`, by halves, so that little of it waits.
template <std::size_t Count, std::size_t First = 0, class Term>
Vector polynomial(Vector x, Term term) noexcept {
    if constexpr (Count == 1) {
        constexpr double value = term(First);
        return splat<Vector>(value);
    } else {
        constexpr std::size_t half = std::bit_floor(Count - 1);
        Vector power = x;
        unrolled<std::countr_zero(half)>([&](auto) { power *= power; });
        return polynomial<half, First>(x, term) +
               power * polynomial<Count - half, First + half>(x, term);
    }
}

constexpr double factorial(std::size_t n) noexcept {
    double product = 1;
    for (; n > 1; --n) {
        product *= static_cast<double>(n);
    }
    return product;
}

inline constexpr int mantissa_bits = 52;

/// For |x| up to 700, to a relative 1e-16 |x|, and exactly 1 at 0.
[[gnu::flatten]] inline Lanes exp(Lanes x) noexcept {
    const Vector octaves = x.values * std::numbers::log2e + whole_in_low_bits;
    const Vector rest = x.values - (octaves - whole_in_low_bits) * std::numbers::ln2;
    const Vector power = polynomial<14>(rest, [](std::size_t n) { return 1 / factorial(n); });
    return Lanes(__builtin_bit_cast(Vector, bits_of(power) + (bits_of(octaves) << mantissa_bits)));
}

/// For a positive, normal x. With x = 2^e m and m near 1, ln m = 2 atanh((m - 1) / (m + 1)).
[[gnu::flatten]] inline Lanes log(Lanes x) noexcept {
    const Indices e =
        (bits_of(x.values) - bits_of(splat<Vector>(std::numbers::sqrt2 / 2))) >> mantissa_bits;
    const auto m = __builtin_bit_cast(Vector, bits_of(x.values) - (e << mantissa_bits));
    const Vector s = (m - 1) / (m + 1);
    const Vector series =
        polynomial<10>(s * s, [](std::size_t n) { return 2 / static_cast<double>(2 * n + 1); });
    return Lanes(doubles_of(e) * std::numbers::ln2 + s * series);
}

/// For |x| up to 1.5, as the series of sine and cosine.
[[gnu::flatten]] inline Lanes tan(Lanes x) noexcept {
    const Vector y = -x.values * x.values;
    return Lanes(x.values *
                 polynomial<11>(y, [](std::size_t n) { return 1 / factorial(2 * n + 1); }) /
                 polynomial<11>(y, [](std::size_t n) { return 1 / factorial(2 * n); }));
}

inline Lanes exp2(Lanes x) noexcept {
    return exp(x * std::numbers::ln2);
}

inline Lanes pow(Lanes x, double y) noexcept {
    return exp(log(x) * y);
}

inline Lanes cosh(Lanes x) noexcept {
    return (exp(x) + exp(-x)) * 0.5;
}

inline Lanes acosh(Lanes x) noexcept {
    return log(x + sqrt((x - 1) * (x + 1)));
}

// These three lose a digit for each decade that x lies under 1. No design takes them under 1e-3.

inline Lanes expm1(Lanes x) noexcept {
    return exp(x) - 1;
}

inline Lanes sinh(Lanes x) noexcept {
    return (exp(x) - exp(-x)) * 0.5;
}

inline Lanes asinh(Lanes x) noexcept {
    return log(x + sqrt(x * x + 1));
}

} // namespace maxflat::MAXFLAT_KERNEL
