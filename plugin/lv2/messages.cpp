#include "lv2/messages.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace maxflat::lv2 {
namespace {

/// An audio message up to its first sample. Only the numbers in it ever vary.
struct AudioHeader {
    LV2_Atom_Object object;
    LV2_Atom_Property_Body rate_property;
    float rate_hz;
    std::uint32_t rate_padding;
    LV2_Atom_Property_Body channels_property;
    std::uint32_t channels;
    std::uint32_t channels_padding;
    LV2_Atom_Property_Body samples_property;
    LV2_Atom_Vector_Body samples;
};
using HeaderBytes = std::array<std::byte, sizeof(AudioHeader)>;

constexpr std::size_t time_stamp_bytes = sizeof(LV2_Atom_Event) - sizeof(LV2_Atom);

constexpr std::uint32_t frame_bytes(std::uint32_t channels) noexcept {
    return 2 * channels * static_cast<std::uint32_t>(sizeof(float));
}

AudioHeader header_for(AudioFormat format, const Urids& urids) noexcept {
    const std::uint32_t bytes = format.frames * frame_bytes(format.channels);
    constexpr std::uint32_t object_bytes = sizeof(AudioHeader) - sizeof(LV2_Atom);
    constexpr std::uint32_t vector_bytes = sizeof(LV2_Atom_Vector_Body);
    return {{{object_bytes + bytes, urids.atom_object}, {0, urids.audio}},
            {urids.sample_rate, 0, {sizeof(float), urids.atom_float}},
            format.rate_hz,
            0,
            {urids.channels, 0, {sizeof(std::int32_t), urids.atom_int}},
            format.channels,
            0,
            {urids.samples, 0, {vector_bytes + bytes, urids.atom_vector}},
            {sizeof(float), urids.atom_float}};
}

template <typename T>
T read_at(const std::byte* place) noexcept {
    T value{};
    std::memcpy(&value, place, sizeof value);
    return value;
}

} // namespace

LV2_Atom_Object listen_request(const Urids& urids) noexcept {
    return {{sizeof(LV2_Atom_Object_Body), urids.atom_object}, {0, urids.listen}};
}

bool has_listen_request(const LV2_Atom_Sequence& sequence, const Urids& urids) noexcept {
    const auto* const bytes = reinterpret_cast<const std::byte*>(&sequence);
    const std::uint64_t end = sizeof(LV2_Atom) + std::uint64_t{sequence.atom.size};
    std::uint64_t offset = sizeof(LV2_Atom_Sequence);
    while (offset + time_stamp_bytes + sizeof(LV2_Atom_Object) <= end) {
        const auto [atom, body] = read_at<LV2_Atom_Object>(bytes + offset + time_stamp_bytes);
        if (atom.type == urids.atom_object && atom.size >= sizeof body &&
            body.otype == urids.listen) {
            return true;
        }
        offset += sizeof(LV2_Atom_Event) + (std::uint64_t{atom.size} + 7) / 8 * 8;
    }
    return false;
}

std::span<float> add_audio_message(LV2_Atom_Sequence& sequence, std::uint32_t capacity,
                                   AudioFormat format, const Urids& urids) noexcept {
    constexpr std::uint32_t overhead =
        sizeof(LV2_Atom_Sequence) + time_stamp_bytes + sizeof(AudioHeader);
    const std::uint32_t room = std::max(capacity, overhead) - overhead;
    format.frames = std::min(format.frames, room / frame_bytes(format.channels));
    if (format.frames == 0) {
        return {};
    }
    const AudioHeader header = header_for(format, urids);
    auto* const event = reinterpret_cast<std::byte*>(&sequence + 1);
    std::memset(event, 0, time_stamp_bytes);
    std::memcpy(event + time_stamp_bytes, &header, sizeof header);
    sequence.atom.size += sizeof(LV2_Atom_Event) + header.object.atom.size;
    return {reinterpret_cast<float*>(event + time_stamp_bytes + sizeof header),
            std::size_t{2} * format.channels * format.frames};
}

std::optional<AudioMessage> read_audio_message(std::span<const std::byte> atom,
                                               const Urids& urids) noexcept {
    const bool aligned = reinterpret_cast<std::uintptr_t>(atom.data()) % alignof(float) == 0;
    if (!aligned || atom.size() < sizeof(AudioHeader)) {
        return std::nullopt;
    }
    const auto header = read_at<AudioHeader>(atom.data());
    const std::uint64_t size = sizeof(LV2_Atom) + std::uint64_t{header.object.atom.size};
    if (size < sizeof header || size > atom.size() || header.channels < 1 ||
        header.channels > editor::max_shown_channels) {
        return std::nullopt;
    }
    const auto frames =
        static_cast<std::uint32_t>(size - sizeof header) / frame_bytes(header.channels);
    const AudioHeader expected = header_for({header.rate_hz, header.channels, frames}, urids);
    if (std::bit_cast<HeaderBytes>(header) != std::bit_cast<HeaderBytes>(expected)) {
        return std::nullopt;
    }
    const auto* const samples = reinterpret_cast<const float*>(atom.data() + sizeof header);
    return AudioMessage{header.rate_hz,
                        editor::AudioBlock::from_planes(samples, header.channels, frames)};
}

} // namespace maxflat::lv2
