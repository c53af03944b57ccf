#pragma once

namespace maxflat {

/// Where the modulation stands, for a display.
struct Activity {
    /// How far from `frequency` the cutoff has been moved. The right channel differs only with
    /// `lfo_spread`.
    double octaves = 0;
    double right_octaves = 0;
    /// The LFO's count, `lfo_phase` included: lfo_value() takes it.
    double lfo_cycles = 0;
    /// The rate in effect, synced or not.
    double lfo_hz = 0;
    /// 0 to 1.
    double envelope = 0;
    /// The keyboard's part of `octaves`.
    double key_octaves = 0;

    bool operator==(const Activity&) const = default;
};

} // namespace maxflat
