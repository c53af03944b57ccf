// Each buffer is exactly as long as it says, so AddressSanitizer sees any step past its end.
#include "fuzz.hpp"
#include "lv2/messages.hpp"

#include <algorithm>
#include <vector>

namespace maxflat::test {
namespace {

using Bytes = std::vector<std::byte>;

const lv2::Urids& urids() {
    static LV2_URID last = 0;
    static const lv2::Urids numbered({nullptr, [](void*, const char*) { return ++last; }});
    return numbered;
}

LV2_Atom_Sequence& start_sequence(Bytes& buffer, std::size_t event_bytes) {
    const auto size = static_cast<std::uint32_t>(sizeof(LV2_Atom_Sequence_Body) + event_bytes);
    return *new (buffer.data()) LV2_Atom_Sequence{{size, urids().atom_sequence}, {0, 0}};
}

void read_as_plugin(std::span<const std::byte> events) {
    Bytes buffer(sizeof(LV2_Atom_Sequence) + events.size());
    std::ranges::copy(events, buffer.begin() + sizeof(LV2_Atom_Sequence));
    if (lv2::has_listen_request(start_sequence(buffer, events.size()), urids())) {
        require(events.size() >= sizeof(std::int64_t) + sizeof(LV2_Atom_Object),
                "a request is whole");
    }
}

/// Returns the frames in the message, or 0 if it is refused.
std::size_t read_as_editor(const Bytes& atom) {
    const auto message = lv2::read_audio_message(atom, urids());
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

/// Chance would hardly find a valid message, so this writes one and then damages it.
void write_and_damage(std::uint32_t room, lv2::AudioFormat format,
                      std::span<const std::byte> damage) {
    Bytes buffer(sizeof(LV2_Atom_Sequence) + room);
    LV2_Atom_Sequence& sequence = start_sequence(buffer, 0);
    const std::span<float> samples =
        lv2::add_audio_message(sequence, buffer.size(), format, urids());
    std::ranges::fill(samples, 1.0F);
    require(sizeof(LV2_Atom) + sequence.atom.size <= buffer.size(), "the message fits");
    if (samples.empty()) {
        return;
    }
    Bytes atom(buffer.begin() + sizeof(LV2_Atom_Sequence) + sizeof(std::int64_t),
               buffer.begin() + sizeof(LV2_Atom) + sequence.atom.size);
    require(read_as_editor(atom) * 2 * format.channels == samples.size(), "a message reads back");
    for (std::size_t i = 0; i + 1 < damage.size(); i += 2) {
        atom[std::to_integer<std::size_t>(damage[i]) % atom.size()] = damage[i + 1];
    }
    read_as_editor(atom);
}

} // namespace

void fuzz(std::string_view input) {
    const auto bytes = std::as_bytes(std::span(input));
    read_as_plugin(bytes);
    read_as_editor({bytes.begin(), bytes.end()});
    if (bytes.size() >= 3) {
        const auto number = [&](int i) { return std::to_integer<std::uint32_t>(bytes[i]); };
        write_and_damage(3 * number(0), {48000, 1 + number(1) % 2, number(2)}, bytes.subspan(3));
    }
}

} // namespace maxflat::test
