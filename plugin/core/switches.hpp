#pragma once

#include "core/control_set.hpp"
#include "core/settings.hpp"

namespace maxflat {

inline constexpr ControlSet switch_controls =
    ControlSet::where(&Control::transition, Transition::crossfade);

/// The switches' values alone, with those that change nothing at their defaults: two settings need
/// a crossfade exactly when these differ.
[[nodiscard]] Settings switches_of(const Settings& settings, std::size_t channels) noexcept;

} // namespace maxflat
