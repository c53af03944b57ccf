// The one fade curve, and the clock of a fade from one signal to another.
#pragma once

#include <cstddef>

namespace maxflat {

/// From 0 to 1 as `t` does, with three derivatives of 0 at either end.
constexpr double smooth_step(double t) noexcept {
    return t * t * t * t * (35 + t * (-84 + t * (70 - 20 * t)));
}

/// Long enough not to click. Two fades in a row take under 50 ms; catching up comes on top.
inline constexpr double crossfade_seconds = 0.024;

/// A fade always runs to its end, since turning back would leave a corner. Runs on the audio
/// thread.
class Crossfade {
public:
    void start(double rate_hz, double seconds = crossfade_seconds) noexcept {
        length_ = static_cast<std::size_t>(seconds * rate_hz);
        step_ = 1 / static_cast<double>(length_);
        done_ = 0;
    }

    /// For at most frames_left().
    void advance(std::size_t frames) noexcept { done_ += frames; }
    [[nodiscard]] std::size_t frames_left() const noexcept { return length_ - done_; }
    [[nodiscard]] bool is_running() const noexcept { return done_ < length_; }

    /// The share of the incoming signal, `frame` frames from now.
    [[nodiscard]] double weight(std::size_t frame) const noexcept {
        return smooth_step(step_ * static_cast<int>(done_ + frame + 1));
    }

    /// Leaves the next frames of the mix in `outgoing`.
    void blend(const double* incoming, double* outgoing, std::size_t frames) const noexcept {
        const Crossfade fade = *this; // a copy, which no store can change
        for (std::size_t i = 0; i < frames; ++i) {
            outgoing[i] += fade.weight(i) * (incoming[i] - outgoing[i]);
        }
    }

private:
    std::size_t length_ = 0;
    std::size_t done_ = 0;
    double step_ = 0;
};

} // namespace maxflat
