// The frequency responses of the linear-phase crossover's bands.
#pragma once

#include "core/controls/settings.hpp"
#include "core/design/curve.hpp"

namespace maxflat::linear {

/// The bands in use, from the splits alone: without their gains and delays.
[[nodiscard]] Curves bands(const Settings& settings, double rate_hz);

} // namespace maxflat::linear
