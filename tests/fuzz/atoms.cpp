// Each buffer is exactly as long as it says, so AddressSanitizer sees any step past its end.
#include "core/filter.hpp"
#include "fuzz.hpp"
#include "lv2/messages.hpp"
#include "lv2/position.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace maxflat::test {
namespace {

using Bytes = std::vector<std::byte>;

const lv2::Urids& urids() {
    static LV2_URID last = 0;
    static LV2_URID_Map map{nullptr, [](void*, const char*) { return ++last; }};
    static const LV2_Feature feature{LV2_URID__map, &map};
    static const lv2::Urids numbered(std::array<const LV2_Feature*, 2>{&feature}.data());
    return numbered;
}

/// With every kind of modulation at work.
Filter& filter() {
    using enum ControlId;
    static Filter only(48000, 1);
    Settings settings;
    settings.set(order, 1).set(lfo_depth, 1).set(lfo_sync, 14).set(lfo_restart, 1);
    only.set(settings.set(envelope_depth, 1).set(envelope_source, 2).set(key_tracking, 100));
    return only;
}

/// Whatever is no position is taken for MIDI. A low-pass must then still pass a constant.
void hear(lv2::Atom atom) {
    Filter& listener = filter();
    static ArdourBeats ardour;
    if (lv2::is_object(atom, urids().time_position, urids())) {
        listener.set_position(lv2::position_in(atom, urids(), ardour, 48000));
    } else {
        listener.receive_midi(
            {reinterpret_cast<const std::uint8_t*>(atom.body.data()), atom.body.size()});
    }
    std::array<float, 8> samples{};
    samples.fill(1);
    const std::array<float*, 2> in_place{samples.data()};
    listener.process(in_place.data(), in_place.data(), samples.size());
    require(samples.back() > 0 && samples.back() < 3, "the sound goes on");
    require(std::abs(listener.activity().octaves) < 8, "the cutoff is in its range");
}

/// Chance would hardly find a position either, so this makes some with any numbers in them.
void follow_positions(std::span<const std::byte> bytes) {
    struct Property {
        LV2_Atom_Property_Body head;
        std::array<std::byte, 8> number;
    };
    const lv2::Urids& ids = urids();
    const std::array keys{ids.time_speed,           ids.time_frame,         ids.time_bar,
                          ids.time_bar_beat,        ids.time_beats_per_bar, ids.time_beat_unit,
                          ids.time_beats_per_minute};
    const std::array<LV2_Atom, 4> types{
        {{4, ids.forge.Float}, {8, ids.forge.Double}, {4, ids.forge.Int}, {8, ids.forge.Long}}};
    struct {
        LV2_Atom_Object_Body object;
        std::array<Property, 7> properties;
    } body{{0, ids.time_position}, {}};
    for (; bytes.size() > 8; bytes = bytes.subspan(9)) {
        const auto choice = std::to_integer<std::size_t>(bytes[0]);
        Property& property = body.properties[choice % keys.size()];
        property.head = {keys[choice % keys.size()], 0, types[choice / 64]};
        std::copy_n(&bytes[1], 8, property.number.begin());
        hear({ids.forge.Object, std::as_bytes(std::span(&body, 1))});
    }
}

void read_as_plugin(lv2::Bytes events) {
    lv2::Bytes others = events.last(events.size() / 2);
    while (const auto event = lv2::take_earlier_event(events, others)) {
        hear(event->atom);
    }
}

/// Returns the frames in the message, or 0 if it is refused.
std::size_t read_as_editor(const Bytes& atom) {
    lv2::Bytes unread = atom;
    const lv2::Atom whole = lv2::take_atom(unread).value_or(lv2::Atom{});
    if (const auto status = lv2::read_status(whole, urids())) {
        for (const Control& each : controls) {
            require_valid(each.id, status->settings[each.id]);
        }
    }
    const auto message = lv2::read_audio(whole, urids());
    if (!message) {
        return 0;
    }
    for (const editor::Channels& side : {message->block.input, message->block.output}) {
        for (const std::span<const float> samples : side) {
            const auto bytes = std::as_bytes(samples);
            require(bytes.empty() || (bytes.data() >= atom.data() && &bytes.back() <= &atom.back()),
                    "the samples are inside the atom");
        }
    }
    return message->block.input[0].size();
}

/// Takes pairs of bytes: a place, and what to put there.
void damage_and_read(Bytes atom, std::span<const std::byte> damage) {
    for (std::size_t i = 0; i + 1 < damage.size(); i += 2) {
        atom[std::to_integer<std::size_t>(damage[i]) % atom.size()] = damage[i + 1];
    }
    read_as_editor(atom);
}

/// Chance would hardly find a valid message, so this writes them and then damages them.
void write_and_damage(std::uint32_t room, std::size_t channels, std::size_t frames,
                      lv2::Bytes damage) {
    Bytes buffer(sizeof(LV2_Atom_Sequence) + room);
    const auto capacity = static_cast<std::uint32_t>(buffer.size());
    const lv2::AtomOutput output = lv2::start_sequence(
        new (buffer.data()) LV2_Atom_Sequence{{capacity, urids().forge.Chunk}, {}}, urids());
    const auto written = [&](const auto& message) {
        const std::size_t size = output.sequence->atom.size;
        lv2::write_message(output, message, urids());
        const std::size_t new_size = output.sequence->atom.size;
        require(sizeof(LV2_Atom) + new_size <= capacity, "the message fits");
        const std::byte* const body = buffer.data() + sizeof(LV2_Atom);
        return size == new_size ? Bytes{}
                                : Bytes(body + size + sizeof(std::int64_t), body + new_size);
    };
    if (const Bytes status = written(lv2::StatusMessage{}); !status.empty()) {
        lv2::Bytes unread = status;
        require(lv2::read_status(lv2::take_atom(unread).value(), urids()).has_value(),
                "a status reads back");
        damage_and_read(status, damage);
    }
    const std::vector<float> samples(2 * channels * frames, 1.0F);
    const auto block = editor::AudioBlock::from_planes(samples.data(), channels, frames);
    if (const Bytes audio = written(lv2::AudioMessage{48000, block}); !audio.empty()) {
        const std::size_t read = read_as_editor(audio);
        require(read == frames || (read > 0 && output.room() < 16), "what fits reads back");
        damage_and_read(audio, damage);
    }
}

} // namespace

void fuzz(std::string_view input) {
    const auto bytes = std::as_bytes(std::span(input));
    filter().reset();
    read_as_plugin(bytes);
    follow_positions(bytes.first(std::min<std::size_t>(bytes.size(), 300)));
    read_as_editor({bytes.begin(), bytes.end()});
    if (bytes.size() >= 3) {
        const auto number = [&](int i) { return std::to_integer<std::uint32_t>(bytes[i]); };
        write_and_damage(5 * number(0), 1 + number(1) % 2, number(2), bytes.subspan(3));
    }
}

} // namespace maxflat::test
