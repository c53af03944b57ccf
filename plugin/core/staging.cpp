#include "core/staging.hpp"

#include <algorithm>

namespace maxflat {

/// Hosts rarely move their buffers, so the pairs are compared only when they do.
bool Staging::are_crossed(const float* const* inputs, float* const* outputs) noexcept {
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

void Staging::run(Engine& engine, const float* const* inputs, float* const* outputs,
                  std::size_t frames, Sidechain sidechain) noexcept {
    if (channels_ > 2 && !are_crossed(inputs, outputs)) {
        return engine.process(inputs, outputs, frames, sidechain);
    }
    std::array<const float*, max_channels> copies;
    std::array<float*, max_channels> targets;
    std::array<const float*, max_channels> keys;
    for (std::size_t offset = 0; offset < frames; offset += piece_frames) {
        const std::size_t length = std::min(frames - offset, piece_frames);
        for (std::size_t i = 0; i < channels_; ++i) {
            copies[i] =
                std::copy_n(inputs[i] + offset, length, &samples_[i * piece_frames]) - length;
            targets[i] = outputs[i] + offset;
        }
        std::transform(sidechain.begin(), sidechain.end(), keys.begin(),
                       [&](const float* key) { return key != nullptr ? key + offset : key; });
        engine.process(copies.data(), targets.data(), length, {keys.data(), sidechain.size()});
    }
}

} // namespace maxflat
