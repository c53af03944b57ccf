// The three filters of a crossover's split: a low-pass L, a high-pass H, and their sum A, which is
// an all-pass at every order. Then
//
//     band k = H(1) ... H(k-1) * L(k) * A(k+1) ... A(last)
//
// where the top band has no L, and the bands add up to the product of all the As.
#pragma once

#include "core/controls/bands.hpp"
#include "core/design/filter_spec.hpp"
#include "core/design/maths.hpp"
#include "core/design/section.hpp"

namespace maxflat {

enum class SplitPart : std::uint8_t { lowpass, highpass, allpass };

/// The part of split `split` that band `band` goes through.
constexpr SplitPart part_for(std::size_t band, std::size_t split) noexcept {
    if (split == band) {
        return SplitPart::lowpass;
    }
    return split < band ? SplitPart::highpass : SplitPart::allpass;
}

/// Writes the sections, whose every g is still to be multiplied by the prewarped() frequency. Safe
/// on the audio thread.
void design(SplitPart part, int order, Cascade& cascade) noexcept;

/// A split's high-pass in linear phase, where an odd order rounds up. Takes the order from
/// `settings`, and the frequency from `value_of(id)`.
template <class ValueOf>
FilterSpec split_highpass(const Settings& settings, std::size_t split, ValueOf value_of) noexcept {
    return {.type = Type::highpass,
            .family = Family::linkwitz_riley,
            .order = settings.whole(split_controls[split].order),
            .frequency_hz = value_of(split_controls[split].frequency)};
}

/// Takes the toggles from `settings`, and the level and the volume from `value_of(id)`.
template <class ValueOf>
double band_gain(const Settings& settings, std::size_t band, ValueOf value_of) noexcept {
    if (!is_audible(settings, band)) {
        return 0;
    }
    const BandControls& own = band_controls[band];
    const double amplitude = amplitude_of(value_of(own.level) + value_of(ControlId::volume));
    return settings[own.invert] != 0 ? -amplitude : amplitude;
}

} // namespace maxflat
