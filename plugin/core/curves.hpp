// The frequency response of a Filter, for whatever draws or prints it. These functions allocate.
#pragma once

#include "core/controls/kind.hpp"
#include "core/controls/limits.hpp"
#include "core/controls/settings.hpp"
#include "core/design/curve.hpp"

#include <optional>

namespace maxflat {

/// Of the main output, which for a crossover is the sum. Curve::bands() has a crossover's bands.
[[nodiscard]] std::unique_ptr<Curve> curve_of(FilterKind kind, const Settings& settings,
                                              double rate_hz);

/// The first value of `resolution`, from the present one up, whose latency is long enough for these
/// settings. Nothing if even the longest is too short.
[[nodiscard]] std::optional<int> needed_resolution(FilterKind kind, const Settings& settings,
                                                   double rate_hz);

} // namespace maxflat
