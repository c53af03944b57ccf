// Between the host's floats and the kernels' doubles.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/kernels/simd.hpp"

namespace maxflat::MAXFLAT_KERNEL {

inline constexpr std::size_t float_width = lanes_of<Floats>;

inline double widened(float sample) noexcept {
    return __builtin_fabsf(sample) <= max_input ? sample : 0;
}

inline float narrowed(double sample) noexcept {
    const auto rounded = static_cast<float>(sample);
    return __builtin_fabsf(rounded) >= min_output ? rounded : 0;
}

/// Converts float_width samples.
inline void widen_vector(const float* input, double* output) noexcept {
    const auto samples = load<Floats>(input);
    const Floats safe = magnitude(samples) <= max_input ? samples : Floats{};
    const auto wide = __builtin_convertvector(safe, Doubles<float_width>);
    store(output, pick<width, 0, 1>(wide, wide));
    store(output + width, pick<width, width, 1>(wide, wide));
}

inline void narrow_vector(Vector first, Vector second, float* output) noexcept {
    const auto wide = pick<float_width, 0, 1>(first, second);
    store(output, flushed(__builtin_convertvector(wide, Floats), min_output));
}

inline void widen_samples(const float* input, double* output, std::size_t frames) noexcept {
    std::size_t i = 0;
    for (; i + float_width <= frames; i += float_width) {
        widen_vector(input + i, output + i);
    }
    for (; i < frames; ++i) {
        output[i] = widened(input[i]);
    }
}

inline void widen(const float* input, Signal& output, std::size_t frames) noexcept {
    widen_samples(input, output.data(), frames);
}

inline void narrow(const Signal& input, float* output, std::size_t frames) noexcept {
    const double* samples = input.data();
    std::size_t i = 0;
    for (; i + float_width <= frames; i += float_width) {
        narrow_vector(load<Vector>(samples + i), load<Vector>(samples + i + width), output + i);
    }
    for (; i < frames; ++i) {
        output[i] = narrowed(samples[i]);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
