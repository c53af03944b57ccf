#pragma once

#include "core/filter.hpp"
#include "core/kernels/kernel.hpp"

#include <algorithm>
#include <vector>

namespace maxflat {

/// Copies the inputs aside when a host has made one channel's input another's output.
/// Only the constructor allocates.
class Staging {
public:
    explicit Staging(std::size_t channels)
        : channels_(channels), samples_(channels > 1 ? channels * max_frames : 0) {}

    /// Whether an input would be overwritten before it is read. Hosts rarely move their buffers, so
    /// the pairs are compared only when they do.
    bool is_needed(const float* const* inputs, float* const* outputs) noexcept {
        if (channels_ <= 2) {
            return channels_ == 2 && inputs[1] == outputs[0];
        }
        if (!std::equal(inputs, inputs + channels_, inputs_.begin()) ||
            !std::equal(outputs, outputs + channels_, outputs_.begin())) {
            std::copy_n(inputs, channels_, inputs_.begin());
            std::copy_n(outputs, channels_, outputs_.begin());
            is_crossed_ = false;
            for (std::size_t i = 1; i < channels_ && !is_crossed_; ++i) {
                is_crossed_ = std::find(outputs, outputs + i, inputs[i]) != outputs + i;
            }
        }
        return is_crossed_;
    }

    /// Calls process(inputs, outputs, frames) on pieces whose inputs are safe.
    template <class Process>
    void run(const float* const* inputs, float* const* outputs, std::size_t frames,
             Process process) noexcept {
        std::array<const float*, max_channels> copies;
        std::array<float*, max_channels> targets;
        for (std::size_t offset = 0; offset < frames; offset += max_frames) {
            const std::size_t length = std::min(frames - offset, max_frames);
            for (std::size_t i = 0; i < channels_; ++i) {
                copies[i] =
                    std::copy_n(inputs[i] + offset, length, &samples_[i * max_frames]) - length;
                targets[i] = outputs[i] + offset;
            }
            process(copies.data(), targets.data(), length);
        }
    }

private:
    std::size_t channels_;
    std::vector<float> samples_;
    std::array<const float*, max_channels> inputs_{};
    std::array<float*, max_channels> outputs_{};
    bool is_crossed_ = false;
};

} // namespace maxflat
