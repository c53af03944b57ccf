// The inner loops of a linear-phase design, other than its Fourier transforms.
#pragma once

#include "core/kernels/linear/floats.hpp"

#include <algorithm>

namespace maxflat::linear::MAXFLAT_KERNEL {

using maxflat::MAXFLAT_KERNEL::pick;
using maxflat::MAXFLAT_KERNEL::Vector;
using maxflat::MAXFLAT_KERNEL::VectorOf;
using maxflat::MAXFLAT_KERNEL::width;

template <class V, class Element>
V at_least(V vector, Element floor) noexcept {
    return vector > floor ? vector : floor - V{};
}

/// |q(j w)|^2. In doubles, because the real part cancels at a sharp corner.
inline Vector power_of(const Quadratic& q, Vector squares) noexcept {
    const Vector real = q.c0 - q.c2 * squares;
    return real * real + q.c1 * q.c1 * squares;
}

/// The filter's power at `Count` vectors of w^2.
template <std::size_t Count>
std::array<Vector, Count> powers_of(const AnalogFilter& filter, const double* squares) noexcept {
    // Stages share a division. The product of this many, above the floor, stays a normal double.
    constexpr std::size_t shared = 4;
    constexpr double floor = 1e-60;
    std::array<Vector, Count> powers;
    unrolled<Count>([&](auto k) { powers[k] = filter.gain * filter.gain - Vector{}; });
    for (std::size_t first = 0; first < filter.size(); first += shared) {
        std::array<Vector, Count> losses;
        unrolled<Count>([&](auto k) { losses[k] = 1 - Vector{}; });
        for (std::size_t i = first; i < std::min(first + shared, filter.size()); ++i) {
            unrolled<Count>([&](auto k) {
                const auto at = load<Vector>(squares + k * width);
                powers[k] *= power_of(filter[i].zeros, at);
                losses[k] *= power_of(filter[i].poles, at);
            });
        }
        unrolled<Count>([&](auto k) { powers[k] = at_least(powers[k] / losses[k], floor); });
    }
    return powers;
}

inline Floats roots_of(Vector first, Vector second) noexcept {
    using Half = VectorOf<float, width>::Type;
    constexpr double floor = 1e-30; // a normal float
    const Floats powers = pick<lanes, 0, 1>(__builtin_convertvector(at_least(first, floor), Half),
                                            __builtin_convertvector(at_least(second, floor), Half));
    return square_roots(powers);
}

[[gnu::flatten]] inline void magnitudes(const AnalogFilter& filter, const double* squares,
                                        float* output, Chunks chunks) noexcept {
    for (std::size_t i = chunks.first * chunk; i < chunks.last * chunk; i += 2 * lanes) {
        const auto powers = powers_of<4>(filter, squares + i);
        store(output + i, roots_of(powers[0], powers[1]));
        store(output + i + lanes, roots_of(powers[2], powers[3]));
    }
}

[[gnu::flatten]] inline void taper(float* taps, std::size_t length, float scale, double& sum,
                                   Chunks chunks) noexcept {
    const auto end = static_cast<float>(length);
    const float slope = 1 / (tapered_share * end);
    for (std::size_t each = chunks.first; each < chunks.last; ++each) {
        Vector sums{};
        for_each_vector({each, each + 1}, [&](std::size_t i, Floats at) {
            const Floats rise = at_least((end - at) * slope, 0.0F);
            const Floats t = rise < 1 ? rise : 1 - Floats{};
            store(taps + i, load<Floats>(taps + i) * (scale * t * t * (3 - 2 * t)));
            sums += maxflat::MAXFLAT_KERNEL::load_widened(taps + i) +
                    maxflat::MAXFLAT_KERNEL::load_widened(taps + i + width);
        });
        double total = 0;
        unrolled<width>([&](auto lane) { total += sums[lane()]; });
        sum += total;
    }
}

inline void add_bump(float* taps, std::size_t length, float height, Chunks chunks) noexcept {
    const float step = 1 / static_cast<float>(length);
    for_each_vector(chunks, [=](std::size_t i, Floats at) {
        const Floats arch = at_least(1 - (at * step) * (at * step), 0.0F);
        store(taps + i, load<Floats>(taps + i) + height * arch * arch);
    });
}

} // namespace maxflat::linear::MAXFLAT_KERNEL
