// Channels are filtered one after another. If a host makes one channel's output the input of a
// later one, that input would be overwritten before it is read. This copies the inputs first.
#pragma once

#include "core/controls/limits.hpp"
#include "core/engines/engine.hpp"

#include <algorithm>
#include <vector>

namespace maxflat {

/// Only the constructor allocates.
class InputCopies {
public:
    explicit InputCopies(std::size_t channels)
        : channels_(channels), samples_(channels > 1 ? channels * piece_frames : 0) {}

    [[nodiscard]] bool are_needed(const float* const* inputs, float* const* outputs) noexcept {
        if (channels_ <= 2) {
            return channels_ == 2 && inputs[1] == outputs[0];
        }
        return are_crossed(inputs, outputs);
    }

    /// Calls process(inputs, outputs, frames, sidechain) on pieces whose inputs are copies. Not
    /// inlined, so that the usual call does not pay for its stack.
    template <class Process>
    [[gnu::noinline]] void run(const float* const* inputs, float* const* outputs,
                               std::size_t frames, Sidechain sidechain, Process process) noexcept {
        std::array<const float*, max_channels> copies;
        std::array<float*, max_channels> targets;
        std::array<const float*, max_channels> keys;
        for (std::size_t offset = 0; offset < frames; offset += piece_frames) {
            const std::size_t length = std::min(frames - offset, piece_frames);
            for (std::size_t i = 0; i < channels_; ++i) {
                std::copy_n(inputs[i] + offset, length, &samples_[i * piece_frames]);
                copies[i] = &samples_[i * piece_frames];
                targets[i] = outputs[i] + offset;
            }
            std::transform(sidechain.begin(), sidechain.end(), keys.begin(),
                           [&](const float* key) { return key != nullptr ? key + offset : key; });
            process(copies.data(), targets.data(), length,
                    Sidechain{keys.data(), sidechain.size()});
        }
    }

private:
    static constexpr std::size_t piece_frames = 256;

    bool are_crossed(const float* const* inputs, float* const* outputs) noexcept;

    std::size_t channels_;
    std::vector<float> samples_;
    /// The buffers for which `is_crossed_` holds.
    std::array<const float*, max_channels> inputs_{};
    std::array<float*, max_channels> outputs_{};
    bool is_crossed_ = false;
};

} // namespace maxflat
