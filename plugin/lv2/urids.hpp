// The URIDs that the plugin and its editor use. A URID is the number that the host gives a URI, so
// that the audio thread need not compare strings.
#pragma once

#include "lv2/features.hpp"

#include <lv2/atom/forge.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/midi/midi.h>
#include <lv2/parameters/parameters.h>
#include <lv2/time/time.h>
#include <lv2/ui/ui.h>

namespace maxflat::lv2 {

class Urids {
    // Declared first, since the members below are initialised from it.
    LV2_URID_Map* map_;

    LV2_URID of(const char* uri) const { return are_mapped() ? map_->map(map_->handle, uri) : 0; }

public:
    explicit Urids(const LV2_Feature* const* features)
        : map_(static_cast<LV2_URID_Map*>(lv2_features_data(features, LV2_URID__map))) {
        if (are_mapped()) {
            lv2_atom_forge_init(&forge, map_);
        }
    }

    /// False, and every URID is 0, if the host lacks the feature urid:map.
    [[nodiscard]] bool are_mapped() const noexcept { return map_ != nullptr; }

    /// LV2's writer of atoms. It also holds the URIDs of their types, such as `forge.Float`.
    LV2_Atom_Forge forge{};

    LV2_URID atom_blank = of(LV2_ATOM__Blank);
    LV2_URID event_transfer = of(LV2_ATOM__eventTransfer);
    LV2_URID midi_event = of(LV2_MIDI__MidiEvent);
    LV2_URID block_length = of(LV2_BUF_SIZE__nominalBlockLength);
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
