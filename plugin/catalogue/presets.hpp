// Decides which plugins a preset is offered to.
#pragma once

#include "catalogue/plugins.hpp"
#include "core/controls/settings.hpp"

namespace maxflat::catalogue {

/// The controls without which these settings would mean something else. Those of an LFO or an
/// envelope whose depth is 0 are not among them, nor is `resolution`.
[[nodiscard]] ControlSet needed_controls(const Settings& settings) noexcept;

/// For settings made on this kind. A filter's never suit a crossover, nor a crossover's a filter.
[[nodiscard]] inline bool suits(const PluginSpec& plugin, const Settings& settings,
                                FilterKind made_on) noexcept {
    return is_crossover(plugin.kind) == is_crossover(made_on) &&
           (needed_controls(settings) - plugin.controls).empty();
}

} // namespace maxflat::catalogue
