#include "core/engines/linear/latency_fade.hpp"

#include "core/controls/limits.hpp"

#include <cmath>

namespace maxflat::linear {

void LatencyFade::apply(std::span<float* const> outputs, std::size_t offset,
                        std::size_t frames) noexcept {
    for (std::size_t i = 0; i < frames; ++i) {
        const double gain = stage_ == Stage::opening ? fade_.weight(i) : 1 - fade_.weight(i);
        for (float* output : outputs) {
            // A bypass may hold anything.
            const double faded = gain * output[offset + i];
            const bool is_kept = std::isfinite(faded) && std::abs(faded) >= min_output;
            output[offset + i] = is_kept ? static_cast<float>(faded) : 0;
        }
    }
    fade_.advance(frames);
    if (!fade_.is_running()) {
        stage_ = stage_ == Stage::opening ? Stage::open : Stage::closed;
    }
}

} // namespace maxflat::linear
