// Corrects the positions that Ardour reports, to a plugin or as JACK's timebase master.
//
// Ardour 7 and 8 give as the beat the whole beats plus the quarter notes since the last of
// them. In 6/8 the fraction reaches only a half. In 3/2 it reaches two and is carried, even into
// the next bar, so the second half of a beat looks like the first half of the next.
#pragma once

#include "core/controls/position.hpp"

#include <cmath>

namespace maxflat {

/// Turns Ardour's positions into true ones. Runs on the audio thread.
class ArdourBeats {
public:
    [[nodiscard]] Position mended(Position position, double rate_hz) noexcept {
        if (!needs_mending(position)) {
            last_ = {};
            return position;
        }
        const double quarters = quarters_in(position, rate_hz);
        last_ = position;
        last_quarters_ = quarters;

        const double beats_per_quarter = position.beat_unit / 4;
        const double beats = quarters * beats_per_quarter;
        position.bar = std::floor(beats / position.beats_per_bar);
        position.bar_beat = beats - position.bar * position.beats_per_bar;
        // Its tempo counts quarters unless the user says otherwise, which the core then learns.
        position.beats_per_minute *= beats_per_quarter;
        return position;
    }

private:
    /// A wrong guess after a jump is one surprise. More of them mean a version without the fault.
    static constexpr int most_surprises = 1;

    /// False where a field is unknown.
    [[nodiscard]] bool needs_mending(const Position& position) const noexcept {
        return surprises_ <= most_surprises && position.beat_unit >= 1 && position.beat_unit != 4 &&
               position.bar_beat >= 0 && position.bar_beat < position.beats_per_bar &&
               std::isfinite(position.bar + position.frame + position.beats_per_minute);
    }

    /// From the start, as if the metre had always been this one.
    [[nodiscard]] double quarters_in(const Position& position, double rate_hz) noexcept {
        const double quarters_per_frame = position.beats_per_minute / (60 * rate_hz);
        const double step = (position.frame - last_.frame) * quarters_per_frame;
        if (step >= 0 && step < 1 && position.beat_unit == last_.beat_unit &&
            position.beats_per_bar == last_.beats_per_bar) {
            const double expected = last_quarters_ + step;
            const double quarters = reading_near(expected, position);
            surprises_ += step < 0.2 && std::abs(quarters - expected) > 0.3 ? 1 : 0;
            return quarters;
        }
        // After a jump the frame tells, if the tempo has been steady.
        surprises_ = 0;
        const double steady = position.frame * quarters_per_frame;
        const double quarters = reading_near(steady, position);
        return std::abs(quarters - steady) < 0.1 ? quarters : uncarried_reading(position);
    }

    [[nodiscard]] static double uncarried_reading(const Position& position) noexcept {
        const double whole = std::floor(position.bar_beat);
        return (position.bar * position.beats_per_bar + whole) * 4 / position.beat_unit +
               (position.bar_beat - whole);
    }

    /// A carry is a quarter note that was counted as a beat.
    [[nodiscard]] static double reading_near(double quarters, const Position& position) noexcept {
        const double excess = 4 / position.beat_unit - 1;
        double nearest = uncarried_reading(position);
        for (int carries = 0; carries < excess && nearest - excess / 2 > quarters; ++carries) {
            nearest -= excess;
        }
        return nearest;
    }

    Position last_;
    double last_quarters_ = 0;
    int surprises_ = 0;
};

} // namespace maxflat
