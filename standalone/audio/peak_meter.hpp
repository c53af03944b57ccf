// The input and output peak levels that the terminal's status line shows.
#pragma once

#include "standalone/audio/tap.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>

namespace maxflat {

/// The largest sample on any channel, before and after the filter.
class PeakMeter : public AudioTap {
public:
    struct Peaks {
        float input;
        float output;
    };

    void before_filter(Channels inputs, std::size_t frames) noexcept override {
        raise(input_, inputs, frames);
    }
    void after_filter(Channels outputs, std::size_t frames) noexcept override {
        raise(output_, outputs, frames);
    }

    /// Since the last call.
    [[nodiscard]] Peaks take() noexcept { return {input_.exchange(0), output_.exchange(0)}; }

private:
    static void raise(std::atomic<float>& held, Channels channels, std::size_t frames) noexcept {
        float peak = 0;
        for (const float* channel : channels) {
            for (const float sample : std::span(channel, frames)) {
                peak = std::max(peak, std::abs(sample));
            }
        }
        if (peak > held) {
            held = peak;
        }
    }

    std::atomic<float> input_ = 0;
    std::atomic<float> output_ = 0;
};

} // namespace maxflat
