// The cutoff at every sample, read from the built plugin's sound: through a low-pass of order 2,
// the level of a tone far above the cutoff follows it at once.
#pragma once

#include "catalogue/plugins.hpp"
#include "lv2/measure.hpp"

namespace maxflat::test {

/// Octaves from `frequency`, for each frame.
using Trace = std::vector<double>;

using Midi = std::vector<std::uint8_t>;

/// What happens to the plugin at one frame.
struct Cue {
    double seconds;
    std::function<void(Lv2Host&)> action;
};

Cue at(double seconds, ControlId id, double value);
Cue at(double seconds, const HostPosition& position);
Cue at(double seconds, const Midi& midi);

/// The filter that can be read.
inline Settings readable() {
    return Settings().set(ControlId::order, 2).set(ControlId::frequency, 300);
}

struct Take {
    Settings settings;
    double seconds = 1;
    /// In order of time.
    std::vector<Cue> cues{};
    /// The left one. With it or without, `plugin` may be the keyed one.
    Samples sidechain{};
    const catalogue::PluginSpec* plugin = &catalogue::keyed;
    std::size_t channel = 0;
    double rate_hz = 48000;
    double tone_peak = half_scale;
    /// Run first, on silence, and not read.
    double lead_in_seconds = 0;

    [[nodiscard]] Trace read() const;

    /// The furthest that the trace is from `expected(seconds)`, wherever that is not NaN. The first
    /// 40 ms, in which the filter rings from the tone's start, do not count.
    [[nodiscard]] double error(const std::function<double(double)>& expected) const;

    [[nodiscard]] std::size_t frames(double time) const {
        return static_cast<std::size_t>(std::round(time * rate_hz));
    }
};

/// Rolling, in 4/4 unless told, at a steady tempo since bar 0.
HostPosition rolling(double seconds, double tempo, double beats_per_bar = 4, double beat_unit = 4);

} // namespace maxflat::test
