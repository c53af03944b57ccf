// Reads a time:Position, the atom in which a host tells its tempo, its metre and where it is
// playing.
#pragma once

#include "core/ardour_beats.hpp"
#include "lv2/atoms.hpp"

namespace maxflat::lv2 {

/// A field that is missing, or is no number, is left unknown; the core judges the rest. Hosts
/// disagree on time:beat, so it is not read. Safe on the audio thread.
inline Position position_in(Atom object, const Urids& urids, ArdourBeats& ardour_beats,
                            double rate_hz) noexcept {
    const auto field = [&](LV2_URID key) {
        return number_in(property(object, key), urids).value_or(Position::unknown);
    };
    const Position position{.speed = field(urids.time_speed),
                            .frame = field(urids.time_frame),
                            .bar = field(urids.time_bar),
                            .bar_beat = field(urids.time_bar_beat),
                            .beats_per_bar = field(urids.time_beats_per_bar),
                            .beat_unit = field(urids.time_beat_unit),
                            .beats_per_minute = field(urids.time_beats_per_minute)};
    // Ardour miscounts beats in some metres. It is known by a key of its own.
    const bool is_ardour = property(object, urids.ardour_time_scale).type != 0;
    return is_ardour ? ardour_beats.mended(position, rate_hz) : position;
}

} // namespace maxflat::lv2
