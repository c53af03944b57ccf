// A gliding value at every sample, with time across the lanes.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/kernels/simd.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// (exp(x / 32))^32. Smooth, and exact as x nears 0, where a glide ends; off by 0.05 % at |x|
/// = 8.7, which is the widest move.
inline Vector exponential(Vector x) noexcept {
    constexpr double c1 = 1.0 / 32;
    constexpr double c2 = c1 * c1 / 2;
    constexpr double c3 = c2 * c1 / 3;
    constexpr double c4 = c3 * c1 / 4;
    Vector power = 1 + x * (c1 + x * (c2 + x * (c3 + x * c4)));
    unrolled<5>([&](auto) { power *= power; });
    return power;
}

/// Lambert's continued fraction: the tangent of an angle within 1e-10 of x, up to pi / 2.
inline void take_tangents(double* angles, std::size_t frames) noexcept {
    for (std::size_t i = 0; i < frames; i += 2 * width) {
        std::array<Vector, 2> sines;
        std::array<Vector, 2> cosines;
        unrolled<2>([&](auto j) {
            const auto x = load<Vector>(angles + i + j * width);
            const Vector y = x * x;
            sines[j] = x * (2027025 + y * (-270270 + y * (6930 + y * -36)));
            cosines[j] = 2027025 + y * (-945945 + y * (51975 + y * (y - 630)));
        });
        const auto inverses = quotients(1, cosines[0], cosines[1]);
        unrolled<2>([&](auto j) { store(angles + i + j * width, sines[j] * inverses[j]); });
    }
}

/// Writes the distances from the end.
inline void trace_distances(const Path& path, double* output, std::size_t frames) noexcept {
    const auto [c0, c1, c2] = std::array{path.c0, path.c1, path.c2};
    double step = 1;
    auto decay = generate<Vector>([&](std::size_t) { return step *= path.decay; });
    auto n = generate<Vector>([](std::size_t lane) { return static_cast<double>(lane + 1); });
    for (std::size_t i = 0; i < frames; i += width) {
        store(output + i, (c0 + n * (c1 + n * c2)) * decay);
        decay *= step;
        n += static_cast<double>(width);
    }
}

template <class Function>
void transform(double* values, std::size_t frames, Function function) noexcept {
    for (std::size_t i = 0; i < frames; i += width) {
        store(values + i, function(load<Vector>(values + i)));
    }
}

/// In separate passes, since the processor overlaps short chains better than one long one.
[[gnu::flatten]] inline void trace(const Path& path, Signal& output, std::size_t frames) noexcept {
    const double end = path.end;
    const std::size_t even = (frames + 2 * width - 1) / (2 * width) * (2 * width);
    trace_distances(path, output.data(), even);
    if (path.law == Path::Law::linear) {
        return transform(output.data(), even, [=](Vector distance) { return end + distance; });
    }
    transform(output.data(), even, [=](Vector distance) { return end * exponential(distance); });
    if (path.law == Path::Law::tangent) {
        take_tangents(output.data(), even);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
