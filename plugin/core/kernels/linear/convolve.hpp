// The inner loops of the convolution, other than its Fourier transforms.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/kernels/linear/floats.hpp"

namespace maxflat::linear::MAXFLAT_KERNEL {

using maxflat::MAXFLAT_KERNEL::flushed;
using maxflat::MAXFLAT_KERNEL::magnitude;

/// The last vector overlaps the one before, so `input` and `output` must be apart.
template <class Convert>
void convert_samples(const float* input, float* output, std::size_t frames,
                     Convert convert) noexcept {
    if (frames < lanes) {
        for (std::size_t i = 0; i < frames; ++i) {
            output[i] = convert(input[i] - Floats{})[0];
        }
        return;
    }
    for (std::size_t i = 0; i + lanes < frames; i += lanes) {
        store(output + i, convert(load<Floats>(input + i)));
    }
    store(output + frames - lanes, convert(load<Floats>(input + frames - lanes)));
}

inline void copy_input(const float* input, float* output, std::size_t frames) noexcept {
    convert_samples(input, output, frames, [](Floats samples) {
        return lift * flushed(magnitude(samples) <= max_input ? samples : Floats{}, min_output);
    });
}

inline void copy_output(const float* input, float* output, std::size_t frames) noexcept {
    convert_samples(input, output, frames,
                    [](Floats samples) { return flushed(samples, min_output); });
}

inline void add_weighted(const float* input, const Weight& weight, float* sums,
                         Chunks chunks) noexcept {
    for_each_vector(chunks, [=, w = weight](std::size_t i, Floats at) {
        const Floats u = at * w.step;
        const Floats factors = w.c0 + u * (w.c1 + u * (w.c2 + u * w.c3));
        store(sums + i, load<Floats>(sums + i) + factors * load<Floats>(input + i));
    });
}

[[gnu::flatten]] inline void multiply(std::span<const Pair> pairs, float* sums, std::size_t size,
                                      Chunks chunks) noexcept {
    constexpr std::size_t together = 4;
    for (std::size_t i = chunks.first * chunk; i < chunks.last * chunk; i += together * lanes) {
        std::array<Complexes, together> totals{};
        for (const Pair& pair : pairs) {
            unrolled<together>([&](auto k) {
                const std::size_t at = i + k * lanes;
                const Complexes taps = load_bins(pair.taps + at, size);
                const Complexes earlier = load_bins(pair.earlier + at, size);
                const Complexes later = load_bins(pair.later + at, size);
                const Complexes sum = earlier + later;
                const Complexes apart = earlier - later;
                totals[k] = {totals[k].real + taps.real * sum.real - taps.imag * apart.imag,
                             totals[k].imag + taps.real * sum.imag + taps.imag * apart.real};
            });
        }
        unrolled<together>([&](auto k) { store_bins(sums + i + k * lanes, size, totals[k]); });
    }
}

} // namespace maxflat::linear::MAXFLAT_KERNEL
