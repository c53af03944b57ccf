// A ring buffer of the latest samples of some channels.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace maxflat {

/// An age counts frames back from the present: the latest frame has the age 1. Only the constructor
/// allocates, and it touches every page.
class History {
public:
    History(std::size_t channels, std::size_t capacity);

    /// Forgets by a count, since it runs on the audio thread. What came before reads as silence.
    void clear() noexcept { recorded_ = 0; }

    [[nodiscard]] std::size_t capacity() const noexcept { return capacity_; }
    /// The frames since clear().
    [[nodiscard]] std::uint64_t recorded() const noexcept { return recorded_; }

    void record(const float* const* inputs, std::size_t offset, std::size_t frames) noexcept {
        for (const std::size_t end = offset + frames; offset < end;) {
            const std::size_t length = std::min(end - offset, room());
            for (std::size_t i = 0; i < channels_; ++i) {
                std::copy_n(inputs[i] + offset, length, next(i));
            }
            advance(length);
            offset += length;
        }
    }

    /// To record without a copy: write at most room() frames at next(), then advance().
    [[nodiscard]] std::size_t room() const noexcept { return capacity_ - position_; }
    [[nodiscard]] float* next(std::size_t channel) noexcept {
        return &samples_[start_ + channel * capacity_ + position_];
    }
    void advance(std::size_t frames) noexcept {
        position_ = frames < room() ? position_ + frames : 0;
        recorded_ += frames;
    }

    /// One channel from `age` on, as far as it lies in one piece. That much must be recorded.
    [[nodiscard]] std::span<const float> since(std::size_t channel,
                                               std::size_t age) const noexcept {
        const std::size_t first = position_ + (age > position_ ? capacity_ : 0) - age;
        return {&samples_[start_ + channel * capacity_ + first], std::min(age, capacity_ - first)};
    }

    /// Reads `frames` frames from `age` on, through copy(source, target, frames).
    template <class Copy>
    void read(std::size_t channel, std::size_t age, float* target, std::size_t frames,
              Copy copy) const noexcept {
        std::size_t done = age > recorded_ ? std::min<std::size_t>(age - recorded_, frames) : 0;
        std::fill_n(target, done, 0.0F);
        while (done < frames) {
            const std::span<const float> piece = since(channel, age - done);
            const std::size_t length = std::min(piece.size(), frames - done);
            copy(piece.data(), target + done, length);
            done += length;
        }
    }

    /// The `copy` that changes no bit.
    static void copy_exactly(const float* source, float* target, std::size_t frames) noexcept {
        std::copy_n(source, frames, target);
    }

private:
    std::size_t channels_;
    std::size_t capacity_;
    std::size_t position_ = 0;
    std::uint64_t recorded_ = 0;
    std::vector<float> samples_;
    /// Each channel begins on a cache line, so that the kernels can write whole ones.
    std::size_t start_;
};

} // namespace maxflat
