// How the latency is spent: eight blocks on the taps before the centre, one on gathering a block of
// input, and half of one on spreading the work. So a resolution is as fine, in Hz, at any rate.
#pragma once

#include "core/choices.hpp"
#include "core/linear/kernels/kernel.hpp"

#include <algorithm>

namespace maxflat::linear {

/// The blocks of taps on each side of the centre.
inline constexpr std::size_t max_blocks = 8;

inline std::size_t latency_frames(const Resolution& resolution, double rate_hz) noexcept {
    return static_cast<std::size_t>(std::round(resolution.latency_ms * rate_hz / 1000));
}

/// The least size of a transform that holds `samples`.
constexpr std::size_t size_for(std::size_t samples) noexcept {
    return std::max(chunk, std::bit_ceil(samples) / 2);
}

struct Layout {
    static constexpr std::size_t half_blocks_of_latency = 2 * max_blocks + 3;

    Layout(const Resolution& resolution, double rate_hz) noexcept
        : latency(latency_frames(resolution, rate_hz)), block(latency / half_blocks_of_latency * 2),
          lag(latency % half_blocks_of_latency), size(size_for(2 * block)) {}

    std::size_t latency;
    /// Frames; always even.
    std::size_t block;
    /// What is left of the latency. The input waits for this long before it is taken in blocks.
    std::size_t lag;
    /// Of the transforms that convolve a block.
    std::size_t size;
};

} // namespace maxflat::linear
