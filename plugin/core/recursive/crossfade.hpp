#pragma once

#include "core/kernels/kernel.hpp"

namespace maxflat {

/// From 0 to 1 as `t` does, with three derivatives of 0 at either end.
constexpr double smooth_step(double t) noexcept {
    return t * t * t * t * (35 + t * (-84 + t * (70 - 20 * t)));
}

/// The weights that take the output from one voice to the next. Runs on the audio thread.
class Crossfade {
public:
    /// A switch that comes in mid-fade waits its turn, and can still be done within 50 ms.
    static constexpr double seconds = 0.024;

    void start(double rate_hz) noexcept {
        length_ = static_cast<std::size_t>(seconds * rate_hz);
        done_ = 0;
    }

    void advance(std::size_t frames) noexcept { done_ += frames; }
    [[nodiscard]] std::size_t frames_left() const noexcept { return length_ - done_; }

    void plan(std::size_t frames) noexcept {
        const double step = 1 / static_cast<double>(length_);
        for (std::size_t i = 0; i < frames; ++i) {
            weights_[i] = smooth_step(step * static_cast<int>(done_ + i + 1));
        }
    }

    void blend(const Signal& incoming, Signal& outgoing, std::size_t frames) const noexcept {
        for (std::size_t i = 0; i < frames; ++i) {
            outgoing[i] += weights_[i] * (incoming[i] - outgoing[i]);
        }
    }

private:
    Signal weights_;
    std::size_t length_ = 0;
    std::size_t done_ = 0;
};

} // namespace maxflat
