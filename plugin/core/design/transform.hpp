// Turns a family's low-pass prototype into the analog filter of a type, such as a band-stop.
#pragma once

#include "core/controls/types.hpp"
#include "core/design/families/all.hpp"

#include <numeric>

namespace maxflat::transform {

template <class Real>
BasicAnalogFilter<Real> prototype(const BasicFilterSpec<Real>& spec) noexcept {
    using enum TypeDesign::Basis;
    const auto& family = families::prototypes_of<Real>(spec.family);
    const TypeDesign::Basis basis = design_of(spec.type).basis;
    const auto shelf_or_allpass = basis == lowshelf ? family.lowshelf : family.allpass_poles;
    BasicAnalogFilter<Real> filter = (basis == lowpass ? family.lowpass : shelf_or_allpass)(spec);
    if (basis == allpass) {
        filter.gain = 1;
        for (BasicStage<Real>& stage : filter) {
            stage.zeros = {stage.poles.c0, -stage.poles.c1, stage.poles.c2};
        }
    }
    return filter;
}

/// Stepping by the golden ratio spreads every beginning of this list evenly over the pairs, so the
/// signal between any two stages has passed a rough, lower-order version of the whole filter.
/// Sorted by Q, the first stages would sink the corner by up to 150 dB for the last ones to raise,
/// along with whatever a moving control had stirred up in between. Row n orders n stages.
inline constexpr auto running_orders = [] {
    std::array<std::array<std::uint8_t, max_order / 2>, max_order / 2 + 1> orders{};
    for (std::size_t n = 0; n < orders.size(); ++n) {
        std::iota(orders[n].begin(), orders[n].end(), 0);
        std::sort(orders[n].begin(), orders[n].begin() + n,
                  [](int a, int b) { return a * 618 % 1000 > b * 618 % 1000; });
    }
    return orders;
}();

/// Zeros on the axis have no damping, so only those of a shelf or an all-pass change.
template <class Real>
void resonate(BasicStage<Real>& stage, Real damping_factor) noexcept {
    if (!stage.is_first_order()) {
        stage.poles.c1 *= damping_factor;
        stage.zeros.c1 *= damping_factor;
    }
}

template <class Real>
BasicQuadratic<Real> reversed(const BasicQuadratic<Real>& q) noexcept {
    return {q.c2, q.c1, q.c0};
}

/// s -> 1 / s
template <class Real>
BasicStage<Real> mirrored(const BasicStage<Real>& stage) noexcept {
    const auto& [zeros, poles] = stage;
    if (stage.is_first_order()) {
        return {{zeros.c1, zeros.c0, 0}, {poles.c1, poles.c0, 0}};
    }
    return {reversed(zeros), reversed(poles)};
}

/// q((s^2 + 1) / (B s)) (B s)^2 is this polynomial, with the roots below W = 1, times its reverse.
/// Only resonance can turn a pair real, and the band types have none.
template <class Real>
BasicQuadratic<Real> lower_half(const BasicQuadratic<Real>& q, Real bandwidth) noexcept {
    if (everywhere(q.c2 == 0)) {
        return {0, 0, sqrt(q.c0) * bandwidth};
    }
    // The root p becomes the roots of s^2 - p B s + 1. With h = -p B / 2 in the first quadrant,
    // the principal root picks the one further out.
    const BasicComplex<Real> h =
        BasicComplex<Real>{q.c1, sqrt(max(-q.discriminant(), Real(0)))} * (bandwidth / (4 * q.c2));
    const BasicComplex<Real> outer = h + root(h * h + -1);
    const Real size = radius(outer);
    return BasicQuadratic<Real>{1, 2 * outer.real(), squared_radius(outer)} * (sqrt(q.c2) / size);
}

template <class Real>
BasicStage<Real> band_of_single(const BasicQuadratic<Real>& zero, const BasicQuadratic<Real>& pole,
                                Real bandwidth) noexcept {
    return {{zero.c1, zero.c0 * bandwidth, zero.c1}, {pole.c1, pole.c0 * bandwidth, pole.c1}};
}

template <class Real>
bool has_double_root(const BasicQuadratic<Real>& q) noexcept {
    return everywhere(q.discriminant() > -1e-12 * square(q.c1));
}

template <class Real>
BasicQuadratic<Real> single_root(const BasicQuadratic<Real>& q) noexcept {
    return {sqrt(q.c0), sqrt(q.c2), 0};
}

/// s -> (s^2 + 1) / (B s)
template <class Real>
void add_band(BasicAnalogFilter<Real>& filter, const BasicStage<Real>& stage,
              Real bandwidth) noexcept {
    const auto& [zeros, poles] = stage;
    if (stage.is_first_order()) {
        filter.add(band_of_single(zeros, poles, bandwidth));
    } else if (has_double_root(poles)) {
        // Split into a lower and an upper half, these would jerk as a wide band turns them real.
        const auto half = band_of_single(single_root(zeros), single_root(poles), bandwidth);
        filter.add(half);
        filter.add(half);
    } else {
        const BasicStage<Real> lower{lower_half(zeros, bandwidth), lower_half(poles, bandwidth)};
        filter.add(lower);
        filter.add({reversed(lower.zeros), reversed(lower.poles)});
    }
}

/// analog_filter(), for either kind of number.
template <class Real>
BasicAnalogFilter<Real> of(const BasicFilterSpec<Real>& spec, Real bandwidth) noexcept {
    const TypeDesign& type = design_of(spec.type);
    const FamilyDesign& family = design_of(spec.family);
    const int pairs = std::max(family.pole_pairs(spec.order), 1);
    const Real damping_factor = type.is_band ? 1 : amplitude_of(spec.resonance_db * (-1.0 / pairs));
    const BasicAnalogFilter<Real> sorted = prototype(spec);
    BasicAnalogFilter<Real> filter;
    filter.gain = spec.is_inverted ? -sorted.gain : sorted.gain;
    if (type.lowered_by != 0) {
        filter.gain *= amplitude_of(-type.lowered_by * spec.gain_db);
    }
    if (spec.type == Type::highpass && !spec.keeps_polarity) {
        filter.gain *= family.highpass_polarity(spec.order);
    }
    for (std::size_t i = 0; i < sorted.size(); ++i) {
        const BasicStage<Real>& next = sorted[running_orders[sorted.size()][i]];
        BasicStage<Real> stage = type.is_mirrored ? mirrored(next) : next;
        if (type.is_band) {
            add_band(filter, stage, bandwidth);
        } else {
            resonate(stage, damping_factor);
            filter.add(stage);
        }
    }
    return filter;
}

} // namespace maxflat::transform
