// The last step of a design: turns the analog filter into digital sections.
#pragma once

#include "core/design/match.hpp"
#include "core/design/section.hpp"
#include "core/design/transform.hpp"

namespace maxflat::realise {

/// A single pole runs as a double one with a zero on top, so that kernels know one kind of section.
template <class Real>
BasicStage<Real> second_order(const BasicStage<Real>& stage) noexcept {
    if (!stage.is_first_order()) {
        return stage;
    }
    return {BasicQuadratic<Real>::product(stage.zeros, stage.poles),
            BasicQuadratic<Real>::product(stage.poles, stage.poles)};
}

template <class Real>
BasicSection<Real> section_of(const BasicStage<Real>& stage, Real gain = 1) noexcept {
    const auto& [zeros, poles] = stage;
    const Real inverse = 1 / (poles.c0 * poles.c2);
    const Real middle = sqrt(inverse);
    return {poles.c0 * middle, poles.c1 * middle, zeros.c2 * (poles.c0 * inverse) * gain,
            zeros.c1 * middle * gain, zeros.c0 * (poles.c2 * inverse) * gain};
}

/// The last section carries the filter's gain.
template <class Real>
Real gain_of(const BasicAnalogFilter<Real>& filter, std::size_t stage) noexcept {
    return stage + 1 == filter.size() ? filter.gain : 1;
}

template <class Real, class Put>
std::size_t bilinear(const BasicFilterSpec<Real>& spec, Real edge, Put put) noexcept {
    const BasicAnalogFilter<Real> filter = transform::of(spec, edge - 1 / edge);
    for (std::size_t i = 0; i < filter.size(); ++i) {
        put(i, section_of(second_order(filter[i]), gain_of(filter, i)));
    }
    return filter.size();
}

/// Puts the steepest places exactly right: the corners, or the null of a gentle notch.
template <class Real, class Put>
std::size_t matched(const BasicFilterSpec<Real>& spec, Real edge, Real t, Put put) noexcept {
    Real centre = match::frequency(t);
    Real bandwidth = 0;
    if (design_of(spec.type).is_band) {
        const Real lower = match::frequency(t / edge);
        const Real upper = match::frequency(t * edge);
        const Real mean = sqrt(lower * upper);
        centre = spec.order <= 2 ? centre : mean;
        bandwidth = (upper - lower) / mean;
    }
    const BasicAnalogFilter<Real> filter = transform::of(spec, bandwidth);
    for (std::size_t i = 0; i < filter.size(); ++i) {
        const auto [zeros, poles] = second_order(filter[i]);
        const auto [main, extra] =
            match::of(BasicStage<Real>{zeros.stretched(centre), poles.stretched(centre)});
        put(2 * i, section_of(main));
        put(2 * i + 1, section_of(extra, gain_of(filter, i)));
    }
    return 2 * filter.size();
}

/// Calls put(index, section) for each of the spec's sections, and returns their number.
template <class Real, class Put>
std::size_t sections(const BasicFilterSpec<Real>& spec, double rate_hz, Put put) noexcept {
    const Real edge = design_of(spec.type).is_band ? exp2(spec.width_octaves * 0.5) : 1;
    return spec.match ? matched(spec, edge, spec.frequency_hz * (std::numbers::pi / rate_hz), put)
                      : bilinear(spec, edge, put);
}

} // namespace maxflat::realise
