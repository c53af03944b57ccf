// Tells which controls have an effect, given the values of the others.
#pragma once

#include "core/controls/settings.hpp"

namespace maxflat {

/// Whether a control takes part in the filter that these settings' switches choose.
[[nodiscard]] bool is_relevant(ControlId id, const Settings& settings) noexcept;

} // namespace maxflat
