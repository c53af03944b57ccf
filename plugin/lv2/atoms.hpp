// Reads atoms, the typed values that LV2 hosts and plugins exchange: each is a size, a type and a
// body. LV2's own loops trust every size that they meet; this code never reads beyond the bytes
// that it is given. It is safe on the audio thread.
#pragma once

#include "lv2/urids.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>

namespace maxflat::lv2 {

using Bytes = std::span<const std::byte>;

/// The default has type 0, and stands for an atom that is missing.
struct Atom {
    LV2_URID type = 0;
    Bytes body{};
};

/// Copies a T from the front of `bytes`, and steps past it. Nothing if there are too few.
template <typename T>
std::optional<T> take(Bytes& bytes) noexcept {
    if (bytes.size() < sizeof(T)) {
        return std::nullopt;
    }
    T value{};
    std::memcpy(&value, bytes.data(), sizeof value);
    bytes = bytes.subspan(sizeof value);
    return value;
}

/// The same for an atom, which is padded to a multiple of 8 bytes.
inline std::optional<Atom> take_atom(Bytes& bytes) noexcept {
    const auto header = take<LV2_Atom>(bytes);
    if (!header || header->size > bytes.size()) {
        return std::nullopt;
    }
    const Atom atom{header->type, bytes.first(header->size)};
    bytes = bytes.subspan(std::min((atom.body.size() + 7) / 8 * 8, bytes.size()));
    return atom;
}

/// An item of a sequence: an atom, and the frame of the block at which it takes effect.
struct Event {
    std::int64_t frame;
    Atom atom;
};

inline std::optional<Event> peek_event(Bytes events) noexcept {
    const auto frame = take<std::int64_t>(events);
    const auto atom = take_atom(events);
    return frame && atom ? std::optional(Event{*frame, *atom}) : std::nullopt;
}

/// Takes the earlier of the next events of two sequences; the first one's if they are simultaneous.
inline std::optional<Event> take_earlier_event(Bytes& first, Bytes& second) noexcept {
    if (first.empty() && second.empty()) {
        return std::nullopt;
    }
    const auto one = peek_event(first);
    const auto other = peek_event(second);
    const bool is_first = one && (!other || one->frame <= other->frame);
    Bytes& events = is_first ? first : second;
    take<std::int64_t>(events);
    take_atom(events);
    return is_first ? one : other;
}

/// Whether it is an object, a list of keys and values, of this class. Carla sends objects as
/// atom:Blank, their old name.
inline bool is_object(Atom atom, LV2_URID object_class, const Urids& urids) noexcept {
    const auto header = take<LV2_Atom_Object_Body>(atom.body);
    return (atom.type == urids.forge.Object || atom.type == urids.atom_blank) && header &&
           header->otype == object_class;
}

/// The value that an object has for a key.
inline Atom property(Atom object, LV2_URID key) noexcept {
    take<LV2_Atom_Object_Body>(object.body);
    while (const auto key_and_context = take<std::array<LV2_URID, 2>>(object.body)) {
        const auto value = take_atom(object.body);
        if (!value || key_and_context->front() == key) {
            return value.value_or(Atom{});
        }
    }
    return {};
}

/// Takes any of the four numeric types, since hosts differ in which they use.
inline std::optional<double> number_in(Atom atom, const Urids& urids) noexcept {
    if (atom.type == urids.forge.Float) {
        return take<float>(atom.body);
    }
    if (atom.type == urids.forge.Double) {
        return take<double>(atom.body);
    }
    if (atom.type == urids.forge.Int) {
        return take<std::int32_t>(atom.body);
    }
    return atom.type == urids.forge.Long ? take<std::int64_t>(atom.body) : std::nullopt;
}

} // namespace maxflat::lv2
