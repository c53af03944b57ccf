// The last step of a design: from the analog filter to sections. Safe on the audio thread.
#pragma once

#include "core/design/analog.hpp"
#include "core/design/recipe.hpp"
#include "core/section.hpp"

namespace maxflat {

/// The highest `frequency`, as a part of the rate, that the bilinear transform is prewarped at.
inline constexpr double max_prewarp = 0.499;

/// Writes the recipe's sections, with each g still to be multiplied by tuning(). Without `match`
/// they do not depend on `frequency`, so that it can glide with no redesign.
void design(const Recipe& recipe, double rate_hz, Cascade& cascade) noexcept;

double tuning(const Recipe& recipe, double rate_hz) noexcept;

/// Between a second-order stage in the bilinear variable and the section that realises it.
Section section_of(const Stage& stage) noexcept;
Stage stage_of(const Section& section) noexcept;

} // namespace maxflat
