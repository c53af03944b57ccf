// Converts samples between the host's floats and the kernels' doubles.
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

using Bits = VectorOf<std::int32_t, float_width>::Type;

using HalfFloats = VectorOf<float, width>::Type;

/// Samples under min_output become 0.
template <class V>
V without_tiny(V samples) noexcept {
    // min_output is the least float with one of the top three bits of its exponent set.
    static_assert(__builtin_bit_cast(std::int32_t, min_output) == 0x1000'0000);
    return (__builtin_bit_cast(decltype(V{} < V{}), samples) & 0x7000'0000) != 0 ? samples : V{};
}

inline void narrow_vector(Vector first, Vector second, float* output) noexcept {
    store(output,
          without_tiny(pick<float_width, 0, 1>(__builtin_convertvector(first, HalfFloats),
                                               __builtin_convertvector(second, HalfFloats))));
}

/// Converts whole vectors as they are, and says whether all their samples were within max_input.
inline bool widen_unchecked(const float* input, double* output, std::size_t frames) noexcept {
    Bits largest{}; // as integers, magnitudes keep their order and NaN is above them all
    for (std::size_t i = 0; i < frames; i += float_width) {
        const Bits size = load<Bits>(input + i) & 0x7fff'ffff;
        largest = size > largest ? size : largest;
        store(output + i, load_widened(input + i));
        store(output + i + width, load_widened(input + i + width));
    }
    return highest(largest) <= __builtin_bit_cast(std::int32_t, max_input);
}

inline void widen_samples(const float* input, double* output, std::size_t frames) noexcept {
    const std::size_t whole = frames - frames % float_width;
    for (std::size_t i = widen_unchecked(input, output, whole) ? whole : 0; i < frames; ++i) {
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
