// A block of audio from before and after the filter, as the editor is sent it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

namespace maxflat::editor {

inline constexpr std::size_t max_shown_channels = 2;

/// One span for each channel, all of one length. The second is empty for mono.
using Channels = std::array<std::span<const float>, max_shown_channels>;

/// The same stretch of audio before and after the filter.
struct AudioBlock {
    Channels input{};
    Channels output{};
    /// Its place in the stream, from a source that may lose some of it.
    std::optional<std::uint64_t> first_frame{};

    /// From runs of `frames` samples, end to end: each input channel, then each output channel.
    static AudioBlock from_planes(const float* planes, std::size_t channels, std::size_t frames) {
        AudioBlock block;
        for (std::size_t channel = 0; channel < channels; ++channel) {
            block.input.at(channel) = {planes + channel * frames, frames};
            block.output.at(channel) = {planes + (channels + channel) * frames, frames};
        }
        return block;
    }
};

} // namespace maxflat::editor
