// Reads JACK's transport as the position and tempo that the LFO syncs to.
#pragma once

#include "core/controls/position.hpp"

#include <jack/transport.h>

namespace maxflat {

/// JACK's transport at the start of this cycle. Without a timebase master it has no bars and no
/// tempo, and is in 4/4. For the audio thread.
[[nodiscard]] inline Position transport_of(jack_client_t* client) noexcept {
    jack_position_t now{};
    const bool is_rolling = jack_transport_query(client, &now) == JackTransportRolling;
    Position position{.speed = is_rolling ? 1.0 : 0.0,
                      .frame = static_cast<double>(now.frame),
                      .beats_per_bar = 4,
                      .beat_unit = 4};
    if ((now.valid & JackPositionBBT) == 0) {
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
    return position;
}

} // namespace maxflat
