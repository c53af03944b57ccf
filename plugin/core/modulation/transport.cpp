#include "core/modulation/transport.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace maxflat {
namespace {

constexpr double top_speed = 16;
constexpr double last_frame = 1e13;
constexpr double last_bar = 1e9;

/// A position this far from where the last one led is a jump.
constexpr double jump_seconds = 0.001;
/// Without a frame to tell by.
constexpr double jump_beats = 0.25;

/// Hosts round down to ticks, from 96 to 1920 a pulse. Following that would shake the LFO at every
/// block, so a position that is only this far behind or ahead changes nothing.
constexpr double jitter_behind_pulses = 0.012;
constexpr double jitter_ahead_pulses = 0.0007;

/// False for NaN.
bool is_within(double value, double least, double most) noexcept {
    return value >= least && value <= most;
}

/// Returns whether `kept` has changed.
bool take(double& kept, double said, double least, double most) noexcept {
    return is_within(said, least, most) && std::exchange(kept, said) != said;
}

} // namespace

void Transport::restart(double rate_hz) noexcept {
    rate_hz_ = rate_hz;
    speed_ = frame_ = bars_ = 0;
    clock_ = 0;
    has_place_ = false;
    marked_bars_ = Position::unknown;
}

void Transport::roll_until(std::uint64_t clock) noexcept {
    pulses_since_mark_ += rolled_until(clock) * pulses_per_rolled_frame();
    bars_ = bars_at(clock);
    frame_ += rolled_until(clock);
    clock_ = clock;
}

/// Returns whether anything has changed.
bool Transport::take_tempo(const Position& position) noexcept {
    const double before = pulses_per_minute_;
    const bool has_new_tempo = take(pulses_per_minute_, position.beats_per_minute, 0.1, 10000);
    const bool has_new_bar = take(beats_per_bar_, position.beats_per_bar, 0.5, 1024);
    const bool has_new_unit = take(beat_unit_, position.beat_unit, 0.5, 1024);
    if (has_new_unit) {
        beats_per_pulse_ = 1;
    }
    // A ramp's small steps leave the count of pulses true enough.
    if (has_new_bar || has_new_unit || std::abs(pulses_per_minute_ / before - 1) > 0.02) {
        marked_bars_ = Position::unknown;
    }
    return has_new_tempo || has_new_bar || has_new_unit;
}

void Transport::learn_pulse(double bars) noexcept {
    constexpr std::array ratios{0.125, 0.25, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0};
    constexpr double enough_pulses = 0.05;
    if (!std::isnan(marked_bars_)) {
        if (pulses_since_mark_ < enough_pulses) {
            return;
        }
        const double seen = (bars - marked_bars_) * beats_per_bar_ / pulses_since_mark_;
        for (const double ratio : ratios) {
            beats_per_pulse_ = std::abs(seen / ratio - 1) < 0.05 ? ratio : beats_per_pulse_;
        }
    }
    marked_bars_ = bars;
    pulses_since_mark_ = 0;
}

void Transport::take_bars(double bars, bool is_exact) noexcept {
    const double ratio = beats_per_pulse_;
    learn_pulse(bars);
    const double lead_pulses = (bars - bars_) * beats_per_bar_ / ratio;
    if (is_exact || ratio != beats_per_pulse_ ||
        !is_within(lead_pulses, -jitter_behind_pulses, jitter_ahead_pulses)) {
        bars_ = bars;
    }
}

bool Transport::set_position(const Position& position, std::uint64_t clock) noexcept {
    roll_until(clock);
    const bool was_rolling = is_rolling();
    if (std::isfinite(position.speed)) {
        speed_ = std::clamp(position.speed, 0.0, top_speed);
    }
    const bool has_new_tempo = take_tempo(position);

    const bool has_frame = is_within(position.frame, -last_frame, last_frame);
    // Qtractor's beat is that of the bar's start, counted from the song's. Later bars show that by
    // a beat out of range; the first, by a frame that is past the song's start.
    const double steady_bars = position.frame * bars_per_rolled_frame();
    const bool is_stuck_in_first_bar =
        position.bar == 0 && position.bar_beat == 0 && steady_bars > 0 && steady_bars < 1;
    const bool has_bars = !is_stuck_in_first_bar && is_within(position.bar, -last_bar, last_bar) &&
                          position.bar_beat >= 0 && position.bar_beat < beats_per_bar_;
    const double bars = position.bar + position.bar_beat / beats_per_bar_;
    const bool is_elsewhere =
        has_frame ? std::abs(position.frame - frame_) > jump_seconds * rate_hz_
                  : has_bars && std::abs(bars - bars_) * beats_per_bar_ > jump_beats;
    const bool has_relocated = (is_rolling() && !was_rolling) || (has_place_ && is_elsewhere);
    const bool is_new_place = has_relocated || !has_place_;
    if (is_new_place || !was_rolling) {
        marked_bars_ = Position::unknown;
    }

    // What the host leaves out is what a steady tempo would make it.
    if (has_frame) {
        frame_ = position.frame;
    } else if (has_bars && is_new_place) {
        frame_ = std::clamp(bars / bars_per_rolled_frame(), -last_frame, last_frame);
    }
    if (has_bars) {
        take_bars(bars, is_new_place || has_new_tempo);
    } else if (has_frame && is_new_place) {
        bars_ = std::clamp(frame_ * bars_per_rolled_frame(), -last_bar, last_bar);
    }
    has_place_ = has_place_ || has_frame || has_bars;
    return has_relocated;
}

} // namespace maxflat
