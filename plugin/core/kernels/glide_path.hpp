// Kernel::fill_glide(): the value of a glide at every sample n, which is its end plus, or times the
// exponential of, (c0 + c1 n + c2 n^2) decay^n.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/kernels/simd.hpp"

#include <numbers>

namespace maxflat::MAXFLAT_KERNEL {

enum class Base : std::uint8_t { e, two };

/// exp(x / 32)^32, by the series. Exact as x nears 0, where a glide ends; off by 2e-6 at |x| = 14,
/// which is the widest move.
template <Base Of = Base::e>
Vector exponential(Vector x) noexcept {
    static constexpr auto series = [] {
        std::array<double, 8> terms{1};
        for (std::size_t n = 1; n < terms.size(); ++n) {
            terms[n] = terms[n - 1] * (Of == Base::two ? std::numbers::ln2 : 1) /
                       (32 * static_cast<double>(n));
        }
        return terms;
    }();
    const Vector square = x * x;
    const auto pair = [&](std::size_t n) { return series[n] + series[n + 1] * x; };
    Vector power = pair(0) + square * (pair(2) + square * (pair(4) + square * pair(6)));
    unrolled<5>([&](auto) { power *= power; });
    return power;
}

template <class Law>
void fill_with(const GlidePath& path, double* output, std::size_t frames, Law law) noexcept {
    const auto [c0, c1, c2] = std::array{path.c0, path.c1, path.c2};
    auto decay = splat<Vector>(path.decay);
    double step = path.decay;
    unrolled<std::countr_zero(width)>([&](auto bit) {
        decay *=
            (lane_numbers<Indices>() & (1 << bit)) != 0 ? splat<Vector>(step) : splat<Vector>(1);
        step *= step;
    });
    auto n = lane_numbers() + 1;
    for (std::size_t i = 0; i < frames; i += width) {
        store(output + i, law((c0 + n * (c1 + n * c2)) * decay));
        decay *= step;
        n += static_cast<double>(width);
    }
}

[[gnu::flatten]] inline void fill_glide(const GlidePath& path, Signal& output,
                                        std::size_t frames) noexcept {
    const double end = path.end;
    if (path.law == GlidePath::Law::linear) {
        fill_with(path, output.data(), frames, [=](Vector distance) { return end + distance; });
    } else {
        fill_with(path, output.data(), frames,
                  [=](Vector distance) { return end * exponential(distance); });
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
