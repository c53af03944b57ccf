// Which plugins a preset is offered to.
#pragma once

#include "catalogue/plugins.hpp"

namespace maxflat::catalogue {

/// The controls without which these settings would mean something else. Those of an LFO or an
/// envelope whose depth is 0 are not among them, nor is `resolution`.
[[nodiscard]] ControlSet needed_controls(const Settings& settings) noexcept;

[[nodiscard]] inline bool suits(const PluginSpec& plugin, const Settings& settings) noexcept {
    return (needed_controls(settings) - plugin.controls).empty();
}

} // namespace maxflat::catalogue
