#include "core/engines/recursive/tuning.hpp"

#include "core/design/design.hpp"

#include <numbers>

namespace maxflat {
namespace {

constexpr double lowest_hz = control(ControlId::frequency).minimum;
constexpr double highest_hz = control(ControlId::frequency).maximum;

} // namespace

double modulated(double cutoff_hz, double octaves) noexcept {
    return octaves == 0 ? cutoff_hz
                        : std::clamp(cutoff_hz * std::exp2(octaves), lowest_hz, highest_hz);
}

double ChannelControls::cutoff_hz(double frames, double octaves) const noexcept {
    return modulated(glides.ahead(ControlId::frequency, frames), octaves);
}

double ChannelControls::tuning() const noexcept {
    return moves_cutoff() ? prewarped(cutoff_hz(0, octaves()), glides.rate_hz()) : glides.tuning();
}

const Warp& Tuning::warp_for(const Glides& glides) noexcept {
    const double set_hz = glides.target(ControlId::frequency);
    const double rate_hz = glides.rate_hz();
    if (set_hz != warped_hz_ || rate_hz != warped_rate_hz_) {
        warped_hz_ = set_hz;
        warped_rate_hz_ = rate_hz;
        warp_ = {std::numbers::pi * set_hz / rate_hz, std::log2(lowest_hz / set_hz),
                 std::log2(std::min(highest_hz, highest_cutoff_per_rate * rate_hz) / set_hz)};
    }
    return warp_;
}

void Tuning::fill(const Kernels& kernels, const ChannelControls& channel, Signal& tunings,
                  std::size_t frames) noexcept {
    constexpr ControlId frequency = ControlId::frequency;
    const Glides& glides = channel.glides;
    const std::size_t count = frames + 1;
    if (glides.is_warped()) {
        return kernels.filter->fill_glide(
            glides.path(frequency, GlidePath::Law::exponential, glides.tuning()), tunings, count);
    }
    const double* octaves = tunings.data();
    if (glides.moving().has(frequency)) {
        kernels.filter->fill_glide(
            glides.path(frequency, GlidePath::Law::linear, 0, std::numbers::log2e), tunings, count);
        if (channel.sweep != nullptr) {
            kernels.modulation->add(1, channel.sweep->octaves(), tunings.data(), count);
        }
    } else {
        octaves = channel.sweep->octaves();
    }
    kernels.modulation->tune(warp_for(glides), octaves, tunings.data(), count);
}

} // namespace maxflat
