// Vectors of floats, real and complex.
#pragma once

#include "core/kernels/linear/kernel.hpp"
#include "core/kernels/simd.hpp"

#ifdef __aarch64__
#include <arm_neon.h>
#endif

namespace maxflat::linear::MAXFLAT_KERNEL {

using maxflat::MAXFLAT_KERNEL::Floats;
using maxflat::MAXFLAT_KERNEL::generate;
using maxflat::MAXFLAT_KERNEL::load;
using maxflat::MAXFLAT_KERNEL::store;
using maxflat::MAXFLAT_KERNEL::unrolled;

inline constexpr std::size_t lanes = maxflat::MAXFLAT_KERNEL::lanes_of<Floats>;

/// By name, since the kernels are built without the pass that would join the lanes' own roots.
inline Floats square_roots(Floats vector) noexcept {
#ifdef __AVX512F__
    return _mm512_maskz_sqrt_ps(0xffff, vector);
#elif defined(__AVX2__)
    return _mm256_sqrt_ps(vector);
#elif defined(__SSE2__)
    return _mm_sqrt_ps(vector);
#elif defined(__aarch64__)
    return vsqrtq_f32(vector);
#else
    return generate<Floats>([=](std::size_t lane) { return __builtin_sqrtf(vector[lane]); });
#endif
}

/// Calls body(i, positions) for each vector of the chunks; the positions are i, i + 1 and so on.
template <class Body>
void for_each_vector(Chunks chunks, Body body) noexcept {
    Floats positions = generate<Floats>([](std::size_t lane) { return static_cast<float>(lane); }) +
                       static_cast<float>(chunks.first * chunk);
    for (std::size_t i = chunks.first * chunk; i < chunks.last * chunk; i += lanes) {
        body(i, positions);
        positions += static_cast<float>(lanes);
    }
}

struct Complexes {
    Floats real;
    Floats imag;

    friend Complexes operator+(Complexes a, Complexes b) noexcept {
        return {a.real + b.real, a.imag + b.imag};
    }
    friend Complexes operator-(Complexes a, Complexes b) noexcept {
        return {a.real - b.real, a.imag - b.imag};
    }
};

/// From a spectrum of `size` real parts and then `size` imaginary ones.
inline Complexes load_bins(const float* real, std::size_t size) noexcept {
    return {load<Floats>(real), load<Floats>(real + size)};
}

inline void store_bins(float* real, std::size_t size, Complexes bins) noexcept {
    store(real, bins.real);
    store(real + size, bins.imag);
}

} // namespace maxflat::linear::MAXFLAT_KERNEL
