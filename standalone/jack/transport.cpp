#include "standalone/jack/transport.hpp"

#include <cmath>
#include <optional>

namespace maxflat {
namespace {

/// JACK does not name its timebase master, but Ardour 7 and later give themselves away: they
/// multiply by the ticks of a beat twice. So the ticks since the start, which JACK defines as
/// `bar_start_tick` plus those into the bar, are a multiple of 1920 and far too many for the bar.
/// At the very start every master says 0, and there is no telling.
std::optional<bool> is_from_ardour(const jack_position_t& now) noexcept {
    constexpr double ardour_ticks_per_beat = 1920;
    // Changes of metre can explain a smaller factor.
    constexpr double least_factor = 50;
    const double into_bar = (now.beat - 1.0) * now.ticks_per_beat + now.tick;
    const double stated = now.bar_start_tick + into_bar;
    const double expected = (now.bar - 1.0) * now.beats_per_bar * now.ticks_per_beat + into_bar;
    if (stated == 0) {
        return std::nullopt;
    }
    return now.ticks_per_beat == ardour_ticks_per_beat && stated > least_factor * expected &&
           std::fmod(stated, ardour_ticks_per_beat) == 0;
}

} // namespace

Position TransportReader::read(bool is_rolling, const jack_position_t& now) noexcept {
    Position position{.speed = is_rolling ? 1.0 : 0.0,
                      .frame = static_cast<double>(now.frame),
                      .beats_per_bar = 4,
                      .beat_unit = 4};
    if ((now.valid & JackPositionBBT) == 0) {
        is_ardour_master_ = false;
        return position;
    }
    double beat = now.beat - 1.0 + (now.ticks_per_beat > 0 ? now.tick / now.ticks_per_beat : 0);
    // A master may give the bar, beat and tick of a moment before the cycle.
    if ((now.valid & JackBBTFrameOffset) != 0 && now.frame_rate > 0) {
        beat += now.bbt_offset * now.beats_per_minute / 60 / now.frame_rate;
    }
    const bool is_next_bar = beat >= now.beats_per_bar;
    position.bar = now.bar - (is_next_bar ? 0.0 : 1.0);
    position.bar_beat = is_next_bar ? beat - now.beats_per_bar : beat;
    position.beats_per_bar = now.beats_per_bar;
    position.beat_unit = now.beat_type;
    position.beats_per_minute = now.beats_per_minute;

    is_ardour_master_ = is_from_ardour(now).value_or(is_ardour_master_);
    return is_ardour_master_ ? ardour_beats_.mended(position, now.frame_rate) : position;
}

} // namespace maxflat
