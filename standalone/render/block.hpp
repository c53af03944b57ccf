// The buffer in which sound passes from the reader, through the filter, to the writer.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace maxflat {

/// Each channel's samples lie together.
class Block {
public:
    static constexpr std::size_t capacity = 4096;

    explicit Block(std::size_t channels) : samples_(channels * capacity) {}

    [[nodiscard]] std::size_t channels() const noexcept { return samples_.size() / capacity; }
    /// The frames from `first` to `end`.
    [[nodiscard]] std::span<float> operator[](std::size_t channel) noexcept {
        return std::span(samples_).subspan(channel * capacity + first, frames());
    }
    [[nodiscard]] std::span<const float> operator[](std::size_t channel) const noexcept {
        return std::span(samples_).subspan(channel * capacity + first, frames());
    }
    [[nodiscard]] std::size_t frames() const noexcept { return end - first; }

    void fill_with_silence(std::size_t count) noexcept {
        std::fill(samples_.begin(), samples_.end(), 0.0F);
        first = 0;
        end = count;
    }

    std::size_t first = 0;
    std::size_t end = 0;

private:
    std::vector<float> samples_;
};

} // namespace maxflat
