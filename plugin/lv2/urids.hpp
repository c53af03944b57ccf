#pragma once

#include "lv2/features.hpp"

#include <lv2/atom/atom.h>
#include <lv2/parameters/parameters.h>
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

    LV2_URID atom_chunk = of(LV2_ATOM__Chunk);
    LV2_URID atom_double = of(LV2_ATOM__Double);
    LV2_URID atom_float = of(LV2_ATOM__Float);
    LV2_URID atom_int = of(LV2_ATOM__Int);
    LV2_URID atom_object = of(LV2_ATOM__Object);
    LV2_URID atom_sequence = of(LV2_ATOM__Sequence);
    LV2_URID atom_vector = of(LV2_ATOM__Vector);
    LV2_URID event_transfer = of(LV2_ATOM__eventTransfer);
    LV2_URID sample_rate = of(LV2_PARAMETERS__sampleRate);
    LV2_URID scale_factor = of(LV2_UI__scaleFactor);
    LV2_URID listen = of("urn:maxflat:Listen");
    LV2_URID audio = of("urn:maxflat:Audio");
    LV2_URID channels = of("urn:maxflat:channels");
    LV2_URID samples = of("urn:maxflat:samples");
};

} // namespace maxflat::lv2
