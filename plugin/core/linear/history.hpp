#pragma once

#include "core/linear/buffer.hpp"

#include <algorithm>
#include <cstdint>

namespace maxflat::linear {

/// The latest input, exactly as it came. Only the constructor allocates.
class History {
public:
    /// In frames since the last clear(). Before that there was silence.
    using Time = std::int64_t;

    History(std::size_t channels, std::size_t capacity)
        : samples_(capacity, channels), channels_(channels), capacity_(capacity) {}

    void clear() noexcept {
        now_ = 0;
        head_ = 0;
    }

    [[nodiscard]] Time now() const noexcept { return now_; }

    void add(const float* const* inputs, std::size_t offset, std::size_t frames) noexcept {
        const std::size_t straight = std::min(frames, capacity_ - head_);
        for (std::size_t i = 0; i < channels_; ++i) {
            float* ring = samples_.row(i, capacity_);
            std::copy_n(inputs[i] + offset, straight, ring + head_);
            std::copy_n(inputs[i] + offset + straight, frames - straight, ring);
        }
        head_ = head_ + frames >= capacity_ ? head_ + frames - capacity_ : head_ + frames;
        now_ += static_cast<Time>(frames);
    }

    /// Through copy(source, target, frames), which must leave silence as it is.
    template <class Copy>
    void read(std::size_t channel, Time from, float* target, std::size_t frames,
              Copy copy) const noexcept {
        const std::size_t silent = from < 0 ? std::min(static_cast<std::size_t>(-from), frames) : 0;
        target = std::fill_n(target, silent, 0.0F);
        frames -= silent;
        const auto age = static_cast<std::size_t>(now_ - std::max<Time>(from, 0));
        const std::size_t first = age > head_ ? head_ + capacity_ - age : head_ - age;
        const std::size_t straight = std::min(frames, capacity_ - first);
        const float* ring = samples_.data() + channel * Buffer::stride_for(capacity_);
        copy(ring + first, target, straight);
        if (straight < frames) {
            copy(ring, target + straight, frames - straight);
        }
    }

private:
    Buffer samples_;
    std::size_t channels_;
    std::size_t capacity_;
    std::size_t head_ = 0;
    Time now_ = 0;
};

} // namespace maxflat::linear
