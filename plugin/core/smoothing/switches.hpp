// Decides, for every engine, whether a change of the controls glides or is a switch. In a switch a
// second filter starts at the new settings, and the output is crossfaded to it.
#pragma once

#include "core/controls/kind.hpp"
#include "core/controls/settings.hpp"

namespace maxflat {

/// Those of which any change that can be heard is a switch.
inline constexpr ControlSet crossfaded_controls =
    ControlSet::where(&Control::transition, Transition::crossfade);

/// The values of those controls alone, with the ones that have no effect at their defaults. A
/// crossover's `enabled` is no switch, since its bands go on in bypass.
[[nodiscard]] Settings effective_switches(const Settings& settings, std::size_t channels,
                                          FilterKind kind = FilterKind::recursive) noexcept;

/// Of the controls that have `changed` in one call, those that belong to a new filter alone. If
/// there are any, the change is a switch. The others move every filter that is running. `gliding`
/// are the controls that are still on their way to an earlier value.
[[nodiscard]] ControlSet controls_for_new_voice(const Settings& before, const Settings& after,
                                                ControlSet changed, ControlSet gliding,
                                                std::size_t channels, FilterKind kind) noexcept;

} // namespace maxflat
