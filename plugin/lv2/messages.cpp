#include "lv2/messages.hpp"

#include <bit>
#include <cmath>

namespace maxflat::lv2 {
namespace {

using ActivityNumbers = std::array<double, sizeof(Activity) / sizeof(double)>;
using ControlValues = std::array<float, controls.size()>;

/// What either message takes besides the numbers in its vectors, at most.
constexpr std::size_t overhead_bytes = 120;

/// Appends an object at frame 0, whose keys and values `write(forge)` writes. There must be room.
template <typename Write>
void append_object(AtomOutput output, LV2_URID object_class, const Urids& urids,
                   Write write) noexcept {
    LV2_Atom_Forge forge = urids.forge;
    LV2_Atom_Forge_Frame object{};
    auto* const start = reinterpret_cast<std::uint8_t*>(output.sequence);
    lv2_atom_forge_set_buffer(&forge, start + sizeof(LV2_Atom) + output.sequence->atom.size,
                              output.room());
    lv2_atom_forge_frame_time(&forge, 0);
    lv2_atom_forge_object(&forge, &object, 0, object_class);
    write(&forge);
    lv2_atom_forge_pop(&forge, &object);
    output.sequence->atom.size += forge.offset;
}

/// The elements of a vector, as bytes. Empty unless they have this type.
Bytes elements_of(Atom vector, LV2_URID type, const Urids& urids) noexcept {
    const auto header = take<LV2_Atom_Vector_Body>(vector.body);
    const bool fits = vector.type == urids.forge.Vector && header && header->child_type == type;
    return fits ? vector.body : Bytes{};
}

} // namespace

void write_message(AtomOutput output, const StatusMessage& status, const Urids& urids) noexcept {
    const auto activity = std::bit_cast<ActivityNumbers>(status.activity);
    ControlValues values{};
    for (const Control& each : controls) {
        values[index_of(each.id)] = status.settings[each.id];
    }
    if (output.room() < overhead_bytes + sizeof activity + sizeof values) {
        return;
    }
    append_object(output, urids.status, urids, [&](LV2_Atom_Forge* forge) {
        lv2_atom_forge_key(forge, urids.activity);
        lv2_atom_forge_vector(forge, sizeof(double), forge->Double, activity.size(), &activity);
        lv2_atom_forge_key(forge, urids.control_values);
        lv2_atom_forge_vector(forge, sizeof(float), forge->Float, values.size(), &values);
    });
}

std::optional<StatusMessage> read_status(Atom atom, const Urids& urids) noexcept {
    Bytes doubles = elements_of(property(atom, urids.activity), urids.forge.Double, urids);
    Bytes floats = elements_of(property(atom, urids.control_values), urids.forge.Float, urids);
    const auto activity = take<ActivityNumbers>(doubles);
    const auto values = take<ControlValues>(floats);
    if (!is_object(atom, urids.status, urids) || !activity || !values ||
        !std::ranges::all_of(*activity, [](double each) { return std::isfinite(each); })) {
        return std::nullopt;
    }
    StatusMessage status{{}, std::bit_cast<Activity>(*activity)};
    for (const Control& each : controls) {
        status.settings.set(each.id, (*values)[index_of(each.id)]);
    }
    return status;
}

void write_message(AtomOutput output, const AudioMessage& audio, const Urids& urids) noexcept {
    const editor::AudioBlock& block = audio.block;
    const std::size_t channels = block.input[1].empty() ? 1 : 2;
    const std::size_t room = std::max(output.room(), overhead_bytes) - overhead_bytes;
    const std::size_t frames =
        std::min(block.input[0].size(), room / (2 * channels * sizeof(float)));
    if (frames == 0) {
        return;
    }
    append_object(output, urids.audio, urids, [&](LV2_Atom_Forge* forge) {
        lv2_atom_forge_key(forge, urids.sample_rate);
        lv2_atom_forge_float(forge, audio.rate_hz);
        lv2_atom_forge_key(forge, urids.channels);
        lv2_atom_forge_int(forge, static_cast<std::int32_t>(channels));
        lv2_atom_forge_key(forge, urids.time_frame);
        lv2_atom_forge_long(forge, static_cast<std::int64_t>(block.first_frame.value_or(0)));
        lv2_atom_forge_key(forge, urids.samples);
        LV2_Atom_Forge_Frame vector{};
        lv2_atom_forge_vector_head(forge, &vector, sizeof(float), forge->Float);
        for (const editor::Channels& side : {block.input, block.output}) {
            for (const std::span<const float> samples : std::span(side).first(channels)) {
                lv2_atom_forge_raw(forge, samples.data(), frames * sizeof(float));
            }
        }
        lv2_atom_forge_pop(forge, &vector);
    });
}

std::optional<AudioMessage> read_audio(Atom atom, const Urids& urids) noexcept {
    const auto number = [&](LV2_URID key) { return number_in(property(atom, key), urids); };
    const auto rate_hz = number(urids.sample_rate);
    const double channel_count = number(urids.channels).value_or(0);
    const Bytes bytes = elements_of(property(atom, urids.samples), urids.forge.Float, urids);
    const bool is_aligned = reinterpret_cast<std::uintptr_t>(bytes.data()) % alignof(float) == 0;
    if (!is_object(atom, urids.audio, urids) || !rate_hz || bytes.empty() || !is_aligned ||
        (channel_count != 1 && channel_count != 2)) {
        return std::nullopt;
    }
    const auto channels = static_cast<std::size_t>(channel_count);
    auto block =
        editor::AudioBlock::from_planes(reinterpret_cast<const float*>(bytes.data()), channels,
                                        bytes.size() / (2 * channels * sizeof(float)));
    Bytes first_frame = property(atom, urids.time_frame).body;
    block.first_frame = take<std::uint64_t>(first_frame);
    return AudioMessage{static_cast<float>(*rate_hz), block};
}

} // namespace maxflat::lv2
