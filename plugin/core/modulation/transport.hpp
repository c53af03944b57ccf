// Follows the host's transport from one reported position to the next.
#pragma once

#include "core/controls/position.hpp"

#include <cstdint>

namespace maxflat {

/// Where the host is in its music, at and between the positions that it sends. `clock` counts the
/// frames that have been run. Runs on the audio thread.
class Transport {
public:
    /// The clock starts again, stopped. The tempo stays: a host may never repeat it.
    void restart(double rate_hz) noexcept;

    /// Returns whether the transport has started or jumped.
    bool set_position(const Position& position, std::uint64_t clock) noexcept;

    [[nodiscard]] bool is_rolling() const noexcept { return speed_ > 0; }
    [[nodiscard]] double seconds_at(std::uint64_t clock) const noexcept {
        return (frame_ + rolled_until(clock)) / rate_hz_;
    }
    [[nodiscard]] double bars_at(std::uint64_t clock) const noexcept {
        return bars_ + rolled_until(clock) * bars_per_rolled_frame();
    }
    /// When stopped, what it would be rolling.
    [[nodiscard]] double bars_per_frame() const noexcept {
        return bars_per_rolled_frame() * (is_rolling() ? speed_ : 1);
    }
    [[nodiscard]] double whole_notes_per_bar() const noexcept {
        return beats_per_bar_ / beat_unit_;
    }

private:
    [[nodiscard]] double rolled_until(std::uint64_t clock) const noexcept {
        return speed_ * static_cast<double>(clock - clock_);
    }
    [[nodiscard]] double pulses_per_rolled_frame() const noexcept {
        return pulses_per_minute_ / (60 * rate_hz_);
    }
    [[nodiscard]] double bars_per_rolled_frame() const noexcept {
        return pulses_per_rolled_frame() * beats_per_pulse_ / beats_per_bar_;
    }

    void roll_until(std::uint64_t clock) noexcept;
    bool take_tempo(const Position& position) noexcept;
    void take_bars(double bars, bool is_exact) noexcept;
    void learn_pulse(double bars) noexcept;

    double rate_hz_ = 1;
    double speed_ = 0;
    /// A pulse is the note that the tempo counts. In Ardour it need not be the metre's beat.
    double pulses_per_minute_ = 120;
    double beats_per_pulse_ = 1;
    double beats_per_bar_ = 4;
    double beat_unit_ = 4;

    /// The last position, and when that was.
    std::uint64_t clock_ = 0;
    double frame_ = 0;
    double bars_ = 0;
    bool has_place_ = false;

    /// A place that the host named, if it has rolled evenly since, and the pulses since then.
    double marked_bars_ = Position::unknown;
    double pulses_since_mark_ = 0;
};

} // namespace maxflat
