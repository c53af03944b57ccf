// A gliding value at every sample, with time across the lanes.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/kernels/simd.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// Smooth, and exact as x nears 0, where a glide ends. Off by 2e-5 at |x| = 8.7, the widest move.
inline Vector exponential(Vector x) noexcept {
    const Vector y = x * (1.0 / 32);
    Vector power = 1 + y * (1 + y * (1.0 / 2 + y * (1.0 / 6 + y * (1.0 / 24 + y * (1.0 / 120)))));
    unrolled<5>([&](auto) { power *= power; });
    return power;
}

/// Lambert's continued fraction for the half angle, doubled. Within 1e-10 up to 0.499 pi.
inline Vector tangent(Vector x) noexcept {
    const Vector y = x * x;
    const Vector sine = x * (4324320 + y * (-138600 + y * (756 + y * -0.5)));
    const Vector cosine = 8648640 + y * (-997920 + y * (12600 + y * -28));
    return (sine + sine) * cosine / ((cosine - sine) * (cosine + sine));
}

template <class Law>
void trace_by(const Path& path, Signal& output, std::size_t frames, Law law) noexcept {
    const auto [c0, c1, c2] = std::array{path.c0, path.c1, path.c2};
    double step = 1;
    auto decay = generate<Vector>([&](std::size_t) { return step *= path.decay; });
    auto n = generate<Vector>([](std::size_t lane) { return static_cast<double>(lane + 1); });
    for (std::size_t i = 0; i < frames; i += width) {
        store(output.data() + i, law((c0 + n * (c1 + n * c2)) * decay));
        decay *= step;
        n += static_cast<double>(width);
    }
}

inline void trace(const Path& path, Signal& output, std::size_t frames) noexcept {
    const double end = path.end;
    const auto limit = splat<Vector>(path.limit);
    switch (path.law) {
    case Path::Law::linear:
        return trace_by(path, output, frames, [=](Vector distance) { return end + distance; });
    case Path::Law::exponential:
        return trace_by(path, output, frames,
                        [=](Vector distance) { return end * exponential(distance); });
    case Path::Law::tangent:
        return trace_by(path, output, frames, [=](Vector distance) {
            const Vector angle = end * exponential(distance);
            return tangent(angle < limit ? angle : limit);
        });
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
