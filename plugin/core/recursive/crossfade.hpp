#pragma once

#include "core/kernels/kernel.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat {

/// The weights that take the output from one voice to the next. Runs on the audio thread.
class Crossfade {
public:
    /// A switch that comes in mid-fade waits its turn, and is still done within 50 ms.
    static constexpr double seconds = 0.024;

    void start(double rate_hz) noexcept {
        length_ = static_cast<std::size_t>(seconds * rate_hz);
        done_ = 0;
    }

    void cancel() noexcept { done_ = length_; }
    void advance(std::size_t frames) noexcept { done_ = std::min(done_ + frames, length_); }
    [[nodiscard]] std::size_t frames_left() const noexcept { return length_ - done_; }

    void plan(std::size_t frames) noexcept {
        const double step = 1 / static_cast<double>(length_);
        for (std::size_t i = 0; i < frames; ++i) {
            const double t = step * static_cast<int>(done_ + i + 1);
            weights_[i] = smooth_step(t);
            onset_[i] = smooth_step(std::min(3 * t, 1.0));
        }
    }

    /// A new voice's input fades in too, and faster: a sudden start would set its sections ringing.
    void fade_in(const Signal& input, Signal& output, std::size_t frames) const noexcept {
        for (std::size_t i = 0; i < frames; ++i) {
            output[i] = onset_[i] * input[i];
        }
    }

    void blend(const Signal& outgoing, Signal& incoming, std::size_t frames) const noexcept {
        for (std::size_t i = 0; i < frames; ++i) {
            incoming[i] = outgoing[i] + weights_[i] * (incoming[i] - outgoing[i]);
        }
    }

private:
    /// From 0 to 1, with no slope and no curvature at either end.
    static double smooth_step(double t) noexcept { return t * t * t * (10 + t * (6 * t - 15)); }

    Signal weights_;
    Signal onset_;
    std::size_t length_ = 0;
    std::size_t done_ = 0;
};

} // namespace maxflat
