#include "lv2/messages.hpp"

#include "lv2/atoms.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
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

using ActivityNumbers = std::array<double, sizeof(Activity) / sizeof(double)>;

/// A whole status message. Only the numbers in its two vectors ever vary.
struct StatusAtom {
    LV2_Atom_Object object;
    LV2_Atom_Property_Body activity_property;
    LV2_Atom_Vector_Body activity_vector;
    ActivityNumbers activity;
    LV2_Atom_Property_Body values_property;
    LV2_Atom_Vector_Body values_vector;
    /// An even number, so that there is no padding.
    std::array<float, (controls.size() + 1) / 2 * 2> values;
};

StatusAtom atom_for(const ActivityNumbers& activity, const decltype(StatusAtom::values)& values,
                    const Urids& urids) noexcept {
    constexpr std::uint32_t vector_bytes = sizeof(LV2_Atom_Vector_Body);
    return {{{sizeof(StatusAtom) - sizeof(LV2_Atom), urids.atom_object}, {0, urids.status}},
            {urids.activity, 0, {vector_bytes + sizeof activity, urids.atom_vector}},
            {sizeof(double), urids.atom_double},
            activity,
            {urids.control_values, 0, {vector_bytes + sizeof values, urids.atom_vector}},
            {sizeof(float), urids.atom_float},
            values};
}

template <typename T>
bool have_same_bytes(const T& one, const T& other) noexcept {
    using Raw = std::array<std::byte, sizeof(T)>;
    return std::bit_cast<Raw>(one) == std::bit_cast<Raw>(other);
}

/// The bytes that one more event would leave for its atom.
std::size_t room_in(const LV2_Atom_Sequence& sequence, std::size_t capacity) noexcept {
    const std::size_t used = sizeof(LV2_Atom) + sequence.atom.size + time_stamp_bytes;
    return std::max(capacity, used) - used;
}

/// Adds an event at frame 0, whose atom starts with `start`. Returns the place after that.
template <typename Start>
std::byte* append(LV2_Atom_Sequence& sequence, const Start& start) noexcept {
    std::byte* const event = reinterpret_cast<std::byte*>(&sequence.body) + sequence.atom.size;
    std::memset(event, 0, time_stamp_bytes);
    std::memcpy(event + time_stamp_bytes, &start, sizeof start);
    sequence.atom.size += sizeof(LV2_Atom_Event) + start.object.atom.size;
    return event + time_stamp_bytes + sizeof start;
}

} // namespace

LV2_Atom_Object listen_request(const Urids& urids) noexcept {
    return {{sizeof(LV2_Atom_Object_Body), urids.atom_object}, {0, urids.listen}};
}

bool has_listen_request(std::span<const std::byte> events, const Urids& urids) noexcept {
    while (const auto event = Event::take(events)) {
        if (is_object_of(urids.listen, event->atom, urids)) {
            return true;
        }
    }
    return false;
}

void add_status_message(LV2_Atom_Sequence& sequence, std::uint32_t capacity,
                        const StatusMessage& status, const Urids& urids) noexcept {
    if (room_in(sequence, capacity) < sizeof(StatusAtom)) {
        return;
    }
    decltype(StatusAtom::values) values{};
    for (const Control& each : controls) {
        values[index_of(each.id)] = status.heard[each.id];
    }
    append(sequence, atom_for(std::bit_cast<ActivityNumbers>(status.activity), values, urids));
}

std::optional<StatusMessage> read_status_message(std::span<const std::byte> atom,
                                                 const Urids& urids) noexcept {
    const auto found = read_as<StatusAtom>(atom);
    if (!found || !have_same_bytes(*found, atom_for(found->activity, found->values, urids)) ||
        !std::ranges::all_of(found->activity, [](double each) { return std::isfinite(each); })) {
        return std::nullopt;
    }
    StatusMessage status{{}, std::bit_cast<Activity>(found->activity)};
    for (const Control& each : controls) {
        status.heard.set(each.id, found->values[index_of(each.id)]);
    }
    return status;
}

std::span<float> add_audio_message(LV2_Atom_Sequence& sequence, std::uint32_t capacity,
                                   AudioFormat format, const Urids& urids) noexcept {
    const std::size_t room =
        std::max(room_in(sequence, capacity), sizeof(AudioHeader)) - sizeof(AudioHeader);
    format.frames =
        std::min(format.frames, static_cast<std::uint32_t>(room) / frame_bytes(format.channels));
    if (format.frames == 0) {
        return {};
    }
    return {reinterpret_cast<float*>(append(sequence, header_for(format, urids))),
            std::size_t{2} * format.channels * format.frames};
}

std::optional<AudioMessage> read_audio_message(std::span<const std::byte> atom,
                                               const Urids& urids) noexcept {
    const bool aligned = reinterpret_cast<std::uintptr_t>(atom.data()) % alignof(float) == 0;
    const auto found = read_as<AudioHeader>(atom);
    if (!aligned || !found) {
        return std::nullopt;
    }
    const AudioHeader& header = *found;
    const std::uint64_t size = sizeof(LV2_Atom) + std::uint64_t{header.object.atom.size};
    if (size < sizeof header || size > atom.size() || header.channels < 1 ||
        header.channels > editor::max_shown_channels) {
        return std::nullopt;
    }
    const auto frames =
        static_cast<std::uint32_t>(size - sizeof header) / frame_bytes(header.channels);
    const AudioHeader expected = header_for({header.rate_hz, header.channels, frames}, urids);
    if (!have_same_bytes(header, expected)) {
        return std::nullopt;
    }
    const auto* const samples = reinterpret_cast<const float*>(atom.data() + sizeof header);
    return AudioMessage{header.rate_hz,
                        editor::AudioBlock::from_planes(samples, header.channels, frames)};
}

} // namespace maxflat::lv2
