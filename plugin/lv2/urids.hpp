#pragma once

#include "lv2/features.hpp"

#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <lv2/parameters/parameters.h>
#include <lv2/time/time.h>
#include <lv2/ui/ui.h>
#include <lv2/urid/urid.h>

#include <optional>

namespace maxflat::lv2 {

class Urids {
    // Declared first, since the members below are initialised from it.
    LV2_URID_Map map_;

    LV2_URID of(const char* uri) const { return map_.map(map_.handle, uri); }

public:
    explicit Urids(const LV2_URID_Map& map) : map_(map) {}

    /// Nothing if the host has no urid:map.
    static std::optional<Urids> from(const LV2_Feature* const* features) {
        const auto* map = find_feature<LV2_URID_Map>(features, LV2_URID__map);
        return map != nullptr ? std::optional(Urids(*map)) : std::nullopt;
    }

    LV2_URID atom_blank = of(LV2_ATOM__Blank);
    LV2_URID atom_chunk = of(LV2_ATOM__Chunk);
    LV2_URID atom_double = of(LV2_ATOM__Double);
    LV2_URID atom_float = of(LV2_ATOM__Float);
    LV2_URID atom_int = of(LV2_ATOM__Int);
    LV2_URID atom_long = of(LV2_ATOM__Long);
    LV2_URID atom_object = of(LV2_ATOM__Object);
    LV2_URID atom_sequence = of(LV2_ATOM__Sequence);
    LV2_URID atom_vector = of(LV2_ATOM__Vector);
    LV2_URID event_transfer = of(LV2_ATOM__eventTransfer);
    LV2_URID midi_event = of(LV2_MIDI__MidiEvent);
    LV2_URID sample_rate = of(LV2_PARAMETERS__sampleRate);
    LV2_URID scale_factor = of(LV2_UI__scaleFactor);
    LV2_URID time_position = of(LV2_TIME__Position);
    LV2_URID time_speed = of(LV2_TIME__speed);
    LV2_URID time_frame = of(LV2_TIME__frame);
    LV2_URID time_bar = of(LV2_TIME__bar);
    LV2_URID time_bar_beat = of(LV2_TIME__barBeat);
    LV2_URID time_beats_per_bar = of(LV2_TIME__beatsPerBar);
    LV2_URID time_beat_unit = of(LV2_TIME__beatUnit);
    LV2_URID time_beats_per_minute = of(LV2_TIME__beatsPerMinute);
    LV2_URID ardour_time_scale = of("http://ardour.org/lv2/time#scale");
    LV2_URID listen = of("urn:maxflat:Listen");
    LV2_URID audio = of("urn:maxflat:Audio");
    LV2_URID channels = of("urn:maxflat:channels");
    LV2_URID samples = of("urn:maxflat:samples");
    LV2_URID status = of("urn:maxflat:Status");
    LV2_URID activity = of("urn:maxflat:activity");
    LV2_URID control_values = of("urn:maxflat:controls");
};

} // namespace maxflat::lv2
