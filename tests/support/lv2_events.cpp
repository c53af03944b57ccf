#include "support/lv2_events.hpp"

#include <lv2/atom/forge.h>
#include <lv2/midi/midi.h>
#include <lv2/time/time.h>

#include <cstring>
#include <string_view>

namespace maxflat::test {
namespace {

LV2_URID urid(const char* uri) {
    return Lv2World::built().map(uri);
}

template <typename Write>
AtomBytes forged(std::size_t room, Write write) {
    AtomBytes bytes(room);
    LV2_Atom_Forge forge{};
    lv2_atom_forge_init(&forge, Lv2World::built().urid_map());
    lv2_atom_forge_set_buffer(&forge, bytes.data(), bytes.size());
    write(&forge);
    bytes.resize(forge.offset);
    return bytes;
}

void add_number(LV2_Atom_Forge* forge, std::string_view type, double value) {
    if (type == LV2_ATOM__Int) {
        lv2_atom_forge_int(forge, static_cast<std::int32_t>(value));
    } else if (type == LV2_ATOM__Long) {
        lv2_atom_forge_long(forge, static_cast<std::int64_t>(value));
    } else if (type == LV2_ATOM__Float) {
        lv2_atom_forge_float(forge, static_cast<float>(value));
    } else if (type == LV2_ATOM__Double) {
        lv2_atom_forge_double(forge, value);
    } else {
        lv2_atom_forge_atom(forge, sizeof value, urid(type.data()));
        lv2_atom_forge_write(forge, &value, sizeof value);
    }
}

} // namespace

AtomBytes position_atom(const HostPosition& position, PositionForm form) {
    AtomBytes bytes = forged(256, [&](LV2_Atom_Forge* forge) {
        const auto add = [&](const char* key, const char* type, std::optional<double> value) {
            if (value) {
                lv2_atom_forge_key(forge, urid(key));
                add_number(forge, form.number_type != nullptr ? form.number_type : type, *value);
            }
        };
        LV2_Atom_Forge_Frame object{};
        lv2_atom_forge_object(forge, &object, 0, urid(LV2_TIME__Position));
        add(LV2_TIME__frame, LV2_ATOM__Long, position.frame);
        add(LV2_TIME__speed, LV2_ATOM__Float, position.speed);
        add(LV2_TIME__barBeat, LV2_ATOM__Float, position.bar_beat);
        add(LV2_TIME__bar, LV2_ATOM__Long, position.bar);
        add(LV2_TIME__beatUnit, LV2_ATOM__Int, position.beat_unit);
        add(LV2_TIME__beatsPerBar, LV2_ATOM__Float, position.beats_per_bar);
        add(LV2_TIME__beatsPerMinute, LV2_ATOM__Float, position.beats_per_minute);
        lv2_atom_forge_pop(forge, &object);
    });
    const LV2_URID type = urid(form.object_type);
    std::memcpy(&bytes[offsetof(LV2_Atom, type)], &type, sizeof type);
    return bytes;
}

AtomBytes midi_atom(const std::vector<std::uint8_t>& message) {
    return forged(message.size() + 16, [&](LV2_Atom_Forge* forge) {
        lv2_atom_forge_atom(forge, message.size(), urid(LV2_MIDI__MidiEvent));
        if (!message.empty()) {
            lv2_atom_forge_write(forge, message.data(), message.size());
        }
    });
}

AtomBytes object_atom(const char* type) {
    return forged(sizeof(LV2_Atom_Object), [&](LV2_Atom_Forge* forge) {
        LV2_Atom_Forge_Frame object{};
        lv2_atom_forge_object(forge, &object, 0, urid(type));
        lv2_atom_forge_pop(forge, &object);
    });
}

} // namespace maxflat::test
