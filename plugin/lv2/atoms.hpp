// Reading what a host has put in an atom buffer. Nothing here reads further than the outer atom's
// own size, whatever its parts claim, and all of it is safe on the audio thread.
#pragma once

#include "lv2/urids.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>

namespace maxflat::lv2 {

using Bytes = std::span<const std::byte>;

/// Nothing if there are too few bytes.
template <typename T>
std::optional<T> read_as(Bytes bytes) noexcept {
    if (bytes.size() < sizeof(T)) {
        return std::nullopt;
    }
    T value{};
    std::memcpy(&value, bytes.data(), sizeof value);
    return value;
}

struct Atom {
    LV2_URID type;
    Bytes body;
};

/// Events and properties alike are a header that ends in an LV2_Atom, and then a padded body.
template <typename Header>
struct Item {
    Header header;
    Atom atom;

    /// Takes the first off `items`. Nothing if it does not fit in them.
    static std::optional<Item> take(Bytes& items) noexcept {
        const auto header = read_as<Header>(items);
        if (!header) {
            return std::nullopt;
        }
        LV2_Atom atom{};
        std::memcpy(&atom, &items[sizeof(Header) - sizeof atom], sizeof atom);
        const Bytes rest = items.subspan(sizeof(Header));
        if (atom.size > rest.size()) {
            return std::nullopt;
        }
        items = rest.subspan(std::min((std::size_t{atom.size} + 7) / 8 * 8, rest.size()));
        return Item{*header, {atom.type, rest.first(atom.size)}};
    }
};

using Event = Item<LV2_Atom_Event>;
using Property = Item<LV2_Atom_Property_Body>;

/// The sequence's size must cover its own body.
inline Bytes events_in(const LV2_Atom_Sequence& sequence) noexcept {
    return {reinterpret_cast<const std::byte*>(&sequence + 1),
            sequence.atom.size - sizeof sequence.body};
}

/// Calls `visit(frame, atom)` for the events of two sequences by their times; at one time, for
/// those of the first sequence first.
template <typename Visit>
void for_each_event(Bytes first, Bytes second, Visit visit) noexcept {
    auto one = Event::take(first);
    auto other = Event::take(second);
    while (one || other) {
        if (one && (!other || one->header.time.frames <= other->header.time.frames)) {
            visit(one->header.time.frames, one->atom);
            one = Event::take(first);
        } else if (other) {
            visit(other->header.time.frames, other->atom);
            other = Event::take(second);
        }
    }
}

/// Carla sends objects as atom:Blank, their old name.
inline bool is_object_of(LV2_URID type, Atom atom, const Urids& urids) noexcept {
    const auto body = read_as<LV2_Atom_Object_Body>(atom.body);
    return (atom.type == urids.atom_object || atom.type == urids.atom_blank) && body &&
           body->otype == type;
}

/// Hosts differ in the type that they give a number.
inline std::optional<double> number_in(Atom atom, const Urids& urids) noexcept {
    const auto as = [&]<typename T>(T /*example*/) -> std::optional<double> {
        const auto number = read_as<T>(atom.body);
        return number && atom.body.size() == sizeof(T) ? std::optional(static_cast<double>(*number))
                                                       : std::nullopt;
    };
    if (atom.type == urids.atom_float) {
        return as(float{});
    }
    if (atom.type == urids.atom_double) {
        return as(double{});
    }
    if (atom.type == urids.atom_int) {
        return as(std::int32_t{});
    }
    return atom.type == urids.atom_long ? as(std::int64_t{}) : std::nullopt;
}

} // namespace maxflat::lv2
