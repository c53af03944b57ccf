#pragma once

#include <lv2/atom/atom.h>
#include <lv2/parameters/parameters.h>
#include <lv2/urid/urid.h>

namespace maxflat::lv2 {

struct Urids {
    explicit Urids(const LV2_URID_Map& map)
        : atom_chunk(map.map(map.handle, LV2_ATOM__Chunk)),
          atom_double(map.map(map.handle, LV2_ATOM__Double)),
          atom_float(map.map(map.handle, LV2_ATOM__Float)),
          atom_int(map.map(map.handle, LV2_ATOM__Int)),
          atom_sequence(map.map(map.handle, LV2_ATOM__Sequence)),
          sample_rate(map.map(map.handle, LV2_PARAMETERS__sampleRate)) {}

    LV2_URID atom_chunk;
    LV2_URID atom_double;
    LV2_URID atom_float;
    LV2_URID atom_int;
    LV2_URID atom_sequence;
    LV2_URID sample_rate;
};

} // namespace maxflat::lv2
