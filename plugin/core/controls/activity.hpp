// What a display can show of a running Filter: where its modulation stands, and its meters.
#pragma once

#include "core/controls/controls.hpp"

namespace maxflat {

struct Activity {
    /// How far from `frequency` the cutoff has been moved. The right channel differs only with
    /// `lfo_spread`.
    double octaves = 0;
    double right_octaves = 0;
    /// The LFO's count of cycles, `lfo_phase` included: lfo_value() takes it.
    double lfo_cycles = 0;
    /// The rate in effect, synced or not.
    double lfo_hz = 0;
    /// 0 to 1.
    double envelope = 0;
    /// The keyboard's part of `octaves`.
    double key_octaves = 0;

    // The largest sample magnitudes of the last 50 to 100 ms, measured only while watched.
    double sidechain_peak = 0;
    std::array<double, max_bands> band_peaks{};

    bool operator==(const Activity&) const = default;
};

} // namespace maxflat
