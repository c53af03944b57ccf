#pragma once

#include "core/control_set.hpp"
#include "core/settings.hpp"

namespace maxflat {

inline constexpr ControlSet switch_controls =
    ControlSet::where(&Control::transition, Transition::crossfade);

/// The switches' values alone, with those that change nothing at their defaults: two settings need
/// a crossfade exactly when these differ.
[[nodiscard]] Settings switches_of(const Settings& settings, std::size_t channels) noexcept;

/// Whether this change throws one control so far that its top speed would take as long as a
/// crossfade, and another control with it. The settings on the way could be far louder than either
/// end, and nobody asked for them, so such a leap is made as a switch is.
[[nodiscard]] bool is_leap(const Settings& before, const Settings& after) noexcept;

} // namespace maxflat
