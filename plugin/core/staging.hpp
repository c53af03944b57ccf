#pragma once

#include "core/engine.hpp"

#include <vector>

namespace maxflat {

/// Copies the inputs aside when a host has made one channel's input another's output.
/// Only the constructor allocates.
class Staging {
public:
    explicit Staging(std::size_t channels)
        : channels_(channels), samples_(channels > 1 ? channels * piece_frames : 0) {}

    /// False if no input can be overwritten before it is read.
    [[nodiscard]] bool may_be_needed(const float* const* inputs,
                                     float* const* outputs) const noexcept {
        if (channels_ == 1) [[likely]] {
            return false;
        }
        return channels_ > 2 || inputs[1] == outputs[0];
    }

    /// Runs the engine on pieces whose inputs are safe.
    void run(Engine& engine, const float* const* inputs, float* const* outputs, std::size_t frames,
             Sidechain sidechain) noexcept;

private:
    static constexpr std::size_t piece_frames = 256;

    bool are_crossed(const float* const* inputs, float* const* outputs) noexcept;

    std::size_t channels_;
    std::vector<float> samples_;
    std::array<const float*, max_channels> inputs_{};
    std::array<float*, max_channels> outputs_{};
    bool is_crossed_ = false;
};

} // namespace maxflat
