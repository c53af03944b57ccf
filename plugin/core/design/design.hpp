// Designs one filter, from its spec to its sections. Safe on the audio thread.
#pragma once

#include "core/design/analog.hpp"
#include "core/design/filter_spec.hpp"
#include "core/design/section.hpp"

namespace maxflat {

inline constexpr double highest_cutoff_per_rate = 0.499;

/// tan(pi frequency / rate), with the frequency held to that.
double prewarped(double frequency_hz, double rate_hz) noexcept;

/// Writes the spec's sections. Without `match`, each g is still to be multiplied by the tuning,
/// prewarped(), so that `frequency` can glide with no redesign.
void design(const FilterSpec& spec, double rate_hz, Cascade& cascade) noexcept;

/// The analog filter in W, in the order in which its stages should run. `bandwidth` is
/// 2^(width/2) - 2^(-width/2).
AnalogFilter analog_filter(const FilterSpec& spec, double bandwidth) noexcept;

/// Between a second-order stage in the bilinear variable and the section that realises it.
Section section_of(const Stage& stage) noexcept;
Stage stage_of(const Section& section) noexcept;

} // namespace maxflat
