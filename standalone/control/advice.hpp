// Warnings about settings that are accepted but may not do what the user expects.
#pragma once

#include "standalone/control/parameters.hpp"

#include <optional>

namespace maxflat {

/// If the parameter has no effect on this filter, one line that says so, and what would.
[[nodiscard]] std::optional<std::string>
no_effect_advice(const Parameter& parameter, const Settings& settings, const ClientSetup& setup);

/// The same for a preset that follows a side-chain, where there is none.
[[nodiscard]] std::optional<std::string> preset_advice(const Settings& settings,
                                                       const ClientSetup& setup);

} // namespace maxflat
