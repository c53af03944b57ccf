// Vectors of floats, real and complex.
#pragma once

#include "core/kernels/simd.hpp"
#include "core/linear/kernels/kernel.hpp"

namespace maxflat::linear::MAXFLAT_KERNEL {

using maxflat::MAXFLAT_KERNEL::Floats;
using maxflat::MAXFLAT_KERNEL::generate;
using maxflat::MAXFLAT_KERNEL::load;
using maxflat::MAXFLAT_KERNEL::store;
using maxflat::MAXFLAT_KERNEL::unrolled;

inline constexpr std::size_t lanes = maxflat::MAXFLAT_KERNEL::lanes_of<Floats>;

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
