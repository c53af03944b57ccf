// The block sizes of the convolution at one resolution. Eight blocks of the latency go on the taps
// before the centre, one on gathering a block of input, and half of one on spreading the work. So
// a resolution is as fine, in Hz, at any rate.
#pragma once

#include "core/controls/choices.hpp"
#include "core/kernels/linear/kernel.hpp"

#include <algorithm>

namespace maxflat::linear {

/// The blocks of taps on each side of the centre.
inline constexpr std::size_t max_blocks = 8;

/// The least size of a transform that holds `samples`.
constexpr std::size_t size_for(std::size_t samples) noexcept {
    return std::max(chunk, std::bit_ceil(samples) / 2);
}

struct Partition {
    static constexpr std::size_t half_blocks_of_latency = 2 * max_blocks + 3;

    Partition(const Resolution& resolution, double rate_hz) noexcept
        : latency(resolution.latency_frames(rate_hz)), block(latency / half_blocks_of_latency * 2),
          lag(latency % half_blocks_of_latency), size(size_for(2 * block)) {}

    /// How much input must be kept: what the taps span, the block being gathered, and the lag.
    [[nodiscard]] std::size_t history_frames() const noexcept {
        return (2 * max_blocks + 1) * block + half_blocks_of_latency;
    }

    std::size_t latency;
    /// Frames; always even.
    std::size_t block;
    /// What is left of the latency. The input waits for this long before it is taken in blocks.
    std::size_t lag;
    /// Of the transforms that convolve a block.
    std::size_t size;
};

} // namespace maxflat::linear
