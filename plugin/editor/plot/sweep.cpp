#include "editor/plot/sweep.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat::editor {

bool is_modulated(const Settings& settings) {
    return settings[ControlId::lfo_depth] != 0 || settings[ControlId::envelope_depth] != 0 ||
           settings[ControlId::key_tracking] != 0;
}

SweepRange sweep_range(const Settings& settings, FrequencyAxis axis, double key_octaves) {
    const double lfo = std::abs(settings[ControlId::lfo_depth]);
    const double envelope = settings[ControlId::envelope_depth];
    const auto position = [&](double octaves) {
        const double hz = settings[ControlId::frequency] * std::exp2(key_octaves + octaves);
        return std::clamp(axis.position(hz), 0.0, 1.0);
    };
    return {position(std::min(envelope, 0.0) - lfo), position(std::max(envelope, 0.0) + lfo)};
}

Colour sweep_colour(const Settings& settings) {
    return settings.enabled() ? palette::modulation : palette::label;
}

void shade_sweep(Image image, const Settings& settings, SweepRange range, int bar_rows) {
    if (range.empty()) {
        return;
    }
    const auto left = static_cast<int>(std::lround(range.low * image.width));
    const auto right = static_cast<int>(std::lround(range.high * image.width));
    const Image band = image.part(left, 0, std::max(right - left, 1), image.height);
    const Colour colour = sweep_colour(settings);
    shade(band, {{0, 0}, {1, 0}}, band.height, colour.faded(0.03), 0.13);
    clear(band.part(0, band.height - bar_rows, band.width, bar_rows), colour);
}

} // namespace maxflat::editor
