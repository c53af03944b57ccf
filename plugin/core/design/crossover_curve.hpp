// The frequency responses of a crossover's bands and of their sum.
#pragma once

#include "core/controls/settings.hpp"
#include "core/design/curve.hpp"

namespace maxflat {

/// The recursive crossover's bands in use, from its splits alone.
[[nodiscard]] Curves recursive_bands(const Settings& settings, double rate_hz);

/// Gives such bands their gains and delays, and adds them up.
[[nodiscard]] std::unique_ptr<Curve> crossover_curve(Curves bands, const Settings& settings,
                                                     double rate_hz);

} // namespace maxflat
