// Folds the control `mix` into a cascade of biquads, for `maxflat coefficients`.
#pragma once

#include "core/curves.hpp"

#include <optional>

namespace maxflat {

/// The one cascade that equals `wet` times this one plus (1 - `wet`) times a plain wire. It has the
/// same poles and new zeros. Nothing if it cannot be found to within -130 dB.
[[nodiscard]] std::optional<std::vector<Biquad>> blended(const std::vector<Biquad>& cascade,
                                                         double wet);

} // namespace maxflat
