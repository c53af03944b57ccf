#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace maxflat {

/// The input of the last seconds, as it came. It is never cleared: the reader knows how much has
/// been recorded. Only the constructor allocates, and it touches every page.
class History {
public:
    /// A filter that takes 2 s to die away by 80 dB is 100 dB down by then.
    static constexpr double seconds = 2.5;

    History(double rate_hz, std::size_t channels);

    [[nodiscard]] std::size_t capacity() const noexcept { return capacity_; }

    void record(const float* const* inputs, std::size_t offset, std::size_t frames) noexcept {
        if (frames < room()) {
            append(inputs, offset, frames);
        } else {
            record_around(inputs, offset, frames);
        }
    }

    /// How many frames fit in one piece.
    [[nodiscard]] std::size_t room() const noexcept { return capacity_ - position_; }
    /// For recording them by other means: where a channel's frames go. advance() must follow.
    [[nodiscard]] float* next(std::size_t channel) noexcept {
        return &samples_[start_ + channel * capacity_ + position_];
    }
    void advance(std::size_t frames) noexcept {
        position_ = frames < room() ? position_ + frames : 0;
    }

    /// One channel from `age` frames ago, 1 to capacity(), as far as it lies in one piece.
    [[nodiscard]] std::span<const float> since(std::size_t channel,
                                               std::size_t age) const noexcept {
        const std::size_t first = (position_ + capacity_ - age) % capacity_;
        return {&samples_[start_ + channel * capacity_ + first], std::min(age, capacity_ - first)};
    }

private:
    void append(const float* const* inputs, std::size_t offset, std::size_t frames) noexcept {
        for (std::size_t i = 0; i < channels_; ++i) {
            std::copy_n(inputs[i] + offset, frames, next(i));
        }
        advance(frames);
    }

    void record_around(const float* const* inputs, std::size_t offset, std::size_t frames) noexcept;

    std::size_t channels_;
    std::size_t capacity_;
    std::size_t position_ = 0;
    std::vector<float> samples_;
    /// Each channel begins on a cache line, so that the kernels can write whole ones.
    std::size_t start_;
};

} // namespace maxflat
