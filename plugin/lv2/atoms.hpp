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

/// Events and properties alike are a header that ends in an LV2_Atom, and a padded body. Calls
/// `visit(header, atom)` for each, and stops at one that does not fit.
template <typename Header, typename Visit>
void for_each_item(Bytes items, LV2_Atom Header::*atom, Visit visit) noexcept {
    while (const auto header = read_as<Header>(items)) {
        const auto [size, type] = (*header).*atom;
        items = items.subspan(sizeof(Header));
        if (size > items.size()) {
            return;
        }
        visit(*header, Atom{type, items.first(size)});
        items = items.subspan(std::min((std::size_t{size} + 7) / 8 * 8, items.size()));
    }
}

/// Calls `visit(frame, atom)`. The sequence's size must cover its own body.
template <typename Visit>
void for_each_event(const LV2_Atom_Sequence& sequence, Visit visit) noexcept {
    const Bytes events(reinterpret_cast<const std::byte*>(&sequence + 1),
                       sequence.atom.size - sizeof sequence.body);
    for_each_item(events, &LV2_Atom_Event::body,
                  [&](const LV2_Atom_Event& event, Atom atom) { visit(event.time.frames, atom); });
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
