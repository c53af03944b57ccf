// Fades the input in after the client has connected it to a source that may already be playing.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numbers>
#include <span>

namespace maxflat {

/// Cut in mid-wave, even a pure bass note begins with a click as loud as itself, which a crossover
/// would send to the tweeter.
class InputFade {
public:
    /// On the main thread, before and after making the connections.
    void mute() noexcept { ++requests_; }
    void release() noexcept { ++requests_; }

    /// On the audio thread, once a cycle. While the fade lasts, it writes the faded inputs to
    /// `faded` and returns true.
    bool process(std::span<const float* const> inputs, float* const* faded, std::size_t frames,
                 double rate_hz) noexcept {
        const double cycle_seconds = static_cast<double>(frames) / rate_hz;
        if (const unsigned requests = requests_; requests % 2 != 0 || requests != seen_requests_) {
            seen_requests_ = requests;
            seconds_ = -(2 * cycle_seconds + connecting_seconds);
        }
        if (seconds_ >= fade_seconds) {
            return false;
        }
        for (std::size_t frame = 0; frame < frames; ++frame) {
            const double seconds = seconds_ + static_cast<double>(frame) / rate_hz;
            const double progress = std::clamp(seconds / fade_seconds, 0.0, 1.0);
            const auto gain = static_cast<float>(0.5 - 0.5 * std::cos(std::numbers::pi * progress));
            for (std::size_t channel = 0; channel < inputs.size(); ++channel) {
                faded[channel][frame] = gain * inputs[channel][frame];
            }
        }
        seconds_ += cycle_seconds;
        return true;
    }

private:
    /// JACK makes a connection at the start of a later cycle, and PipeWire may take this long more.
    static constexpr double connecting_seconds = 0.03;
    static constexpr double fade_seconds = 0.02;

    /// Odd while muted. A count, because both calls may fall between two cycles.
    std::atomic<unsigned> requests_ = 0;
    unsigned seen_requests_ = 0;
    /// Since the fade began.
    double seconds_ = fade_seconds;
};

} // namespace maxflat
