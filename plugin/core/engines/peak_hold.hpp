// A meter that holds a signal's peak for long enough that a display cannot miss it.
#pragma once

#include "core/kernels/modulation.hpp"

#include <algorithm>
#include <utility>

namespace maxflat {

/// The largest magnitude of the last 50 to 100 ms. Runs on the audio thread.
class PeakHold {
public:
    /// Once for each channel, before advance().
    void measure(const float* samples, std::size_t frames) noexcept {
        latest_ = std::max(latest_, kernel_->peak(samples, frames));
    }

    void advance(std::size_t frames, double rate_hz) noexcept {
        constexpr double window_seconds = 0.05;
        seconds_ += static_cast<double>(frames) / rate_hz;
        if (seconds_ >= window_seconds) {
            earlier_ = std::exchange(latest_, 0.0F);
            seconds_ = 0;
        }
    }

    void clear() noexcept { earlier_ = latest_ = 0; }
    [[nodiscard]] double peak() const noexcept { return std::max(earlier_, latest_); }

private:
    const ModulationKernel* kernel_ = modulation_kernels().back();
    float earlier_ = 0;
    float latest_ = 0;
    double seconds_ = 0;
};

} // namespace maxflat
