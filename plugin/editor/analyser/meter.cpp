#include "editor/analyser/meter.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace maxflat::editor {

Meter::Meter(std::size_t channels)
    : peaks_(channels), reading_{std::vector<double>(channels, floor_db)} {}

void Meter::add(std::size_t channel, std::span<const float> samples) {
    if (channel < peaks_.size()) {
        for (const float sample : samples) {
            // In this order std::max passes over a NaN.
            peaks_[channel] = std::max(peaks_[channel], std::abs(sample));
        }
    }
}

bool Meter::update(double seconds) {
    constexpr double fall_db_per_second = 30;
    constexpr double ceiling_db = 120;
    const Reading before = reading_;
    for (std::size_t channel = 0; channel < peaks_.size(); ++channel) {
        const double peak = std::exchange(peaks_[channel], 0.0F);
        const double peak_db = std::clamp(20 * std::log10(peak), floor_db, ceiling_db);
        double& bar_db = reading_.bars_db[channel];
        bar_db =
            std::clamp(std::max(peak_db, bar_db - fall_db_per_second * seconds), floor_db, 0.0);
        reading_.highest_db = std::max(reading_.highest_db, peak_db);
    }
    return reading_ != before;
}

} // namespace maxflat::editor
