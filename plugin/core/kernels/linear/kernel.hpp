// The inner loops of the linear-phase filter. One source is built for each instruction set.
#pragma once

#include "core/design/analog.hpp"

#include <bit>
#include <cstddef>
#include <span>
#include <string_view>

namespace maxflat::linear {

/// Work is done, and can be interrupted, in chunks of this many values.
inline constexpr std::size_t chunk = 64;

constexpr std::size_t chunks_in(std::size_t values) noexcept {
    return (values + chunk - 1) / chunk;
}

/// The chunks from `first` up to `last`. A result never depends on how its chunks were grouped.
struct Chunks {
    std::size_t first;
    std::size_t last;
};

/// Samples are lifted by this on their way in, so that the faintest stays far from subnormal.
inline constexpr float lift = 0x1p48F;

/// A Fourier transform in place, of 2 `size` real samples into `size` real parts and then `size`
/// imaginary parts. `size` is a power of two, and at least one chunk.
///
/// It reads the samples as a polynomial at the roots of z^size = i, which lie halfway between the
/// usual bins. On those, the second half of the samples is simply the imaginary part of the first,
/// so real data needs no extra pass. A product of two spectra is a convolution that wraps around
/// with its sign turned. Bins come in the order of FftTables, which saves sorting them.
struct Transform {
    const float* cosines;
    const float* sines;
    float* data;
    std::size_t size;

    /// Each halves the polynomials twice, but for the first and the last.
    [[nodiscard]] constexpr std::size_t passes() const noexcept {
        return 1 + static_cast<std::size_t>(std::countr_zero(size / chunk) + 1) / 2;
    }
    [[nodiscard]] constexpr std::size_t chunks() const noexcept {
        return passes() * (size / chunk);
    }
};

/// The spectrum of some taps after the centre, and of the two segments of input that meet them and
/// their mirror image before it. The mirror image has the conjugate spectrum.
struct Pair {
    const float* taps;
    const float* earlier;
    const float* later;
};

/// c0 + c1 u + c2 u^2 + c3 u^3 at sample i, with u = i step.
struct Weight {
    float step;
    float c0;
    float c1;
    float c2;
    float c3;
};

/// The share of the taps, at either end, over which they fade to nothing.
inline constexpr float tapered_share = 0.2F;

/// Every function runs on the audio thread. Those that take Chunks work on whole ones.
struct Kernel {
    std::string_view name;

    /// Lifts the samples. One that is not finite, beyond max_input or under min_output becomes 0.
    void (*copy_input)(const float* input, float* output, std::size_t frames) noexcept;
    /// Copies the samples. One under min_output becomes 0.
    void (*copy_output)(const float* input, float* output, std::size_t frames) noexcept;
    void (*add_weighted)(const float* input, const Weight& weight, float* sums,
                         Chunks chunks) noexcept;

    void (*forward)(const Transform& transform, Chunks chunks) noexcept;
    /// Gives `size` times the samples.
    void (*inverse)(const Transform& transform, Chunks chunks) noexcept;
    /// The sum of taps * earlier + conj(taps) * later, in spectra of `size` bins.
    void (*multiply)(std::span<const Pair> pairs, float* sums, std::size_t size,
                     Chunks chunks) noexcept;

    /// The filter's magnitude at s = j w, for each w^2 of `squares`.
    void (*magnitudes)(const AnalogFilter& filter, const double* squares, float* output,
                       Chunks chunks) noexcept;
    /// Scales one side of the taps, fades it out towards `length`, and adds it up in `sum`.
    void (*taper)(float* taps, std::size_t length, float scale, double& sum,
                  Chunks chunks) noexcept;
    /// Adds height (1 - (i / length)^2)^2 to tap i, up to `length`.
    void (*add_bump)(float* taps, std::size_t length, float height, Chunks chunks) noexcept;
};

/// The kernels that this processor can run, from the slowest to the fastest.
std::span<const Kernel* const> kernels() noexcept;

} // namespace maxflat::linear
