#include "core/design/type.hpp"

#include "core/design/family.hpp"

#include <numeric>

namespace maxflat {
namespace {

using Basis = TypeDesign::Basis;

AnalogFilter allpass_of(AnalogFilter filter) noexcept {
    filter.gain = 1;
    for (Stage& stage : filter) {
        stage.zeros = {stage.poles.c0, -stage.poles.c1, stage.poles.c2};
    }
    return filter;
}

AnalogFilter prototype(Basis basis, const FamilyDesign& family, const Recipe& recipe) noexcept {
    if (basis == Basis::allpass) {
        return allpass_of(family.allpass_poles != nullptr ? family.allpass_poles(recipe)
                                                          : family.lowpass(recipe));
    }
    return basis == Basis::lowshelf ? family.lowshelf(recipe) : family.lowpass(recipe);
}

/// Stepping by the golden ratio spreads every beginning of this list evenly over the pairs, so the
/// signal between any two stages has passed a rough, lower-order version of the whole filter.
/// Sorted by Q, the first stages would sink the corner by up to 150 dB for the last ones to raise,
/// along with whatever a moving control had stirred up in between.
constexpr auto running_order = [] {
    std::array<std::size_t, max_order / 2> order{};
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [](std::size_t a, std::size_t b) { return a * 618 % 1000 > b * 618 % 1000; });
    return order;
}();

AnalogFilter interleaved(const AnalogFilter& sorted) noexcept {
    AnalogFilter filter;
    filter.gain = sorted.gain;
    for (const std::size_t i : running_order) {
        if (i < sorted.size()) {
            filter.add(sorted[i]);
        }
    }
    return filter;
}

/// Zeros on the axis have no damping, so only those of a shelf or an all-pass change.
void resonate(AnalogFilter& filter, double damping_factor) noexcept {
    for (Stage& stage : filter) {
        if (!stage.is_first_order()) {
            stage.poles.c1 *= damping_factor;
            stage.zeros.c1 *= damping_factor;
        }
    }
}

/// s -> 1 / s
void mirror(AnalogFilter& filter) noexcept {
    for (Stage& stage : filter) {
        const auto highest = stage.is_first_order() ? &Quadratic::c1 : &Quadratic::c2;
        std::swap(stage.zeros.c0, stage.zeros.*highest);
        std::swap(stage.poles.c0, stage.poles.*highest);
    }
}

Quadratic reversed(const Quadratic& q) noexcept {
    return {q.c2, q.c1, q.c0};
}

/// q((s^2 + 1) / (B s)) (B s)^2 is this polynomial, with the roots below W = 1, times its reverse.
/// Only resonance can turn a pair real, and the band types have none.
Quadratic lower_half(const Quadratic& q, double bandwidth) noexcept {
    if (q.c2 == 0) {
        return {0, 0, std::sqrt(q.c0) * bandwidth};
    }
    // The root p becomes the roots of s^2 - p B s + 1. With h = -p B / 2 in the first quadrant,
    // the principal root picks the one further out.
    const Complex h =
        Complex{q.c1, std::sqrt(std::max(-q.discriminant(), 0.0))} * (bandwidth / (4 * q.c2));
    const Complex outer = h + root(h * h - 1.0);
    const double size = radius(outer);
    return Quadratic{1 / size, 2 * outer.real() / size, size} * std::sqrt(q.c2);
}

Stage band_of_single(const Quadratic& zero, const Quadratic& pole, double bandwidth) noexcept {
    return {{zero.c1, zero.c0 * bandwidth, zero.c1}, {pole.c1, pole.c0 * bandwidth, pole.c1}};
}

bool has_double_root(const Quadratic& q) noexcept {
    return q.discriminant() > -1e-12 * square(q.c1);
}

Quadratic single_root(const Quadratic& q) noexcept {
    return {std::sqrt(q.c0), std::sqrt(q.c2), 0};
}

/// s -> (s^2 + 1) / (B s)
AnalogFilter band_of(const AnalogFilter& lowpass, double bandwidth) noexcept {
    AnalogFilter filter;
    filter.gain = lowpass.gain;
    for (const Stage& stage : lowpass) {
        const auto& [zeros, poles] = stage;
        if (stage.is_first_order()) {
            filter.add(band_of_single(zeros, poles, bandwidth));
        } else if (has_double_root(poles)) {
            // Split into a lower and an upper half, these would jerk as a wide band turns them
            // real.
            const Stage half = band_of_single(single_root(zeros), single_root(poles), bandwidth);
            filter.add(half);
            filter.add(half);
        } else {
            const Stage lower{lower_half(zeros, bandwidth), lower_half(poles, bandwidth)};
            filter.add(lower);
            filter.add({reversed(lower.zeros), reversed(lower.poles)});
        }
    }
    return filter;
}

} // namespace

const TypeDesign& design_of(Type type) noexcept {
    static constexpr auto rows = std::to_array<TypeDesign>({
        {.basis = Basis::lowpass},
        {.basis = Basis::lowpass, .is_mirrored = true},
        {.basis = Basis::lowpass, .is_band = true},
        {.basis = Basis::lowpass, .is_mirrored = true, .is_band = true},
        {.basis = Basis::lowshelf},
        {.basis = Basis::lowshelf, .is_mirrored = true},
        {.basis = Basis::lowshelf, .is_band = true},
        {.basis = Basis::lowshelf, .is_mirrored = true, .lowered_by = 0.5},
        {.basis = Basis::allpass},
    });
    static_assert(rows.size() == type_choices.size());
    return rows[static_cast<std::size_t>(type)];
}

AnalogFilter analog_filter(const Recipe& recipe, double bandwidth) noexcept {
    const TypeDesign& type = design_of(recipe.type);
    const FamilyDesign& family = design_of(recipe.family);
    AnalogFilter filter = interleaved(prototype(type.basis, family, recipe));
    filter.gain *= amplitude_of(-type.lowered_by * recipe.gain_db);
    if (recipe.type == Type::highpass && family.highpass_polarity != nullptr) {
        filter.gain *= family.highpass_polarity(recipe.order);
    }
    if (type.is_mirrored) {
        mirror(filter);
    }
    if (type.is_band) {
        return band_of(filter, bandwidth);
    }
    if (const int pairs = family.pole_pairs(recipe.order); pairs > 0) {
        resonate(filter, amplitude_of(-recipe.resonance_db / pairs));
    }
    return filter;
}

} // namespace maxflat
