#pragma once

#include "core/ardour_beats.hpp"
#include "core/controls/position.hpp"
#include "lv2/atoms.hpp"

#include <array>
#include <utility>

namespace maxflat::lv2 {

/// Nothing unless the atom is a time:Position. A field that is missing, or is no number, is left
/// unsaid; the core judges the rest. Hosts disagree on time:beat, so it is not read.
/// Ardour, known by a key of its own, has its beats mended.
inline std::optional<Position> position_in(Atom atom, const Urids& urids, ArdourBeats& ardour,
                                           double rate_hz) noexcept {
    if (!is_object_of(urids.time_position, atom, urids)) {
        return std::nullopt;
    }
    Position position;
    const std::array fields{std::pair{urids.time_speed, &position.speed},
                            std::pair{urids.time_frame, &position.frame},
                            std::pair{urids.time_bar, &position.bar},
                            std::pair{urids.time_bar_beat, &position.bar_beat},
                            std::pair{urids.time_beats_per_bar, &position.beats_per_bar},
                            std::pair{urids.time_beat_unit, &position.beat_unit},
                            std::pair{urids.time_beats_per_minute, &position.beats_per_minute}};
    bool is_ardour = false;
    Bytes properties = atom.body.subspan(sizeof(LV2_Atom_Object_Body));
    while (const auto property = Property::take(properties)) {
        is_ardour = is_ardour || property->header.key == urids.ardour_time_scale;
        for (const auto& [key, field] : fields) {
            if (key == property->header.key) {
                *field = number_in(property->atom, urids).value_or(Position::unknown);
            }
        }
    }
    return is_ardour ? ardour.mended(position, rate_hz) : position;
}

} // namespace maxflat::lv2
