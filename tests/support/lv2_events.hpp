// What hosts put on a plugin's atom input, written by LV2's own forge.
#pragma once

#include "support/lv2_world.hpp"

#include <lv2/atom/atom.h>

#include <optional>
#include <vector>

namespace maxflat::test {

/// One whole atom.
using AtomBytes = std::vector<std::uint8_t>;

/// The fields of a time:Position. Those left empty are not sent. Bars and beats count from 0.
struct HostPosition {
    std::optional<double> frame{};
    std::optional<double> speed{};
    std::optional<double> bar{};
    std::optional<double> bar_beat{};
    std::optional<double> beats_per_bar{};
    std::optional<double> beat_unit{};
    std::optional<double> beats_per_minute{};
};

struct PositionForm {
    /// Carla sends an atom:Blank.
    const char* object_type = LV2_ATOM__Object;
    /// Of every field. If null, each has the type that Ardour and jalv give it.
    const char* number_type = nullptr;
};

[[nodiscard]] AtomBytes position_atom(const HostPosition& position, PositionForm form = {});

/// Any bytes, well formed or not.
[[nodiscard]] AtomBytes midi_atom(const std::vector<std::uint8_t>& message);

/// An object of this type with no properties.
[[nodiscard]] AtomBytes object_atom(const char* type);

} // namespace maxflat::test
