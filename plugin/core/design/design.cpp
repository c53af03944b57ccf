#include "core/design/design.hpp"

#include "core/design/match.hpp"
#include "core/design/type.hpp"

namespace maxflat {
namespace {

using std::numbers::pi;

/// A single pole runs as a double one with a zero on top, so that kernels know one kind of section.
Stage second_order(const Stage& stage) noexcept {
    if (!stage.is_first_order()) {
        return stage;
    }
    return {Quadratic::product(stage.zeros, stage.poles),
            Quadratic::product(stage.poles, stage.poles)};
}

void append(Cascade& cascade, const Stage& stage) noexcept {
    cascade.put(cascade.size++, section_of(stage));
}

/// Returns the filter's gain.
double append_bilinear(Cascade& cascade, const Recipe& recipe, double edge) noexcept {
    const AnalogFilter filter = analog_filter(recipe, edge - 1 / edge);
    for (const Stage& stage : filter) {
        append(cascade, second_order(stage));
    }
    return filter.gain;
}

/// Puts the steepest places exactly right: the corners, or the null of a gentle notch.
double append_matched(Cascade& cascade, const Recipe& recipe, double edge, double t) noexcept {
    const double lower = matched_frequency(t / edge);
    const double upper = matched_frequency(t * edge);
    const double mean = std::sqrt(lower * upper);
    const double centre = recipe.order <= 2 ? matched_frequency(t) : mean;
    const AnalogFilter filter = analog_filter(recipe, (upper - lower) / mean);
    for (const Stage& stage : filter) {
        const auto [zeros, poles] = second_order(stage);
        for (const Stage& part : matched({zeros.stretched(centre), poles.stretched(centre)})) {
            append(cascade, part);
        }
    }
    return filter.gain;
}

} // namespace

void design(const Recipe& recipe, double rate_hz, Cascade& cascade) noexcept {
    const double edge = design_of(recipe.type).is_band ? std::exp2(recipe.width_octaves / 2) : 1;
    cascade.size = 0;
    const double gain =
        recipe.match ? append_matched(cascade, recipe, edge, pi * recipe.frequency_hz / rate_hz)
                     : append_bilinear(cascade, recipe, edge);
    const std::size_t last = cascade.size - 1;
    cascade.high[last] *= gain;
    cascade.band[last] *= gain;
    cascade.low[last] *= gain;
    cascade.pad();
}

double prewarped(double frequency_hz, double rate_hz) noexcept {
    return std::tan(pi * std::min(frequency_hz / rate_hz, 0.499));
}

Section section_of(const Stage& stage) noexcept {
    const auto& [zeros, poles] = stage;
    const double g = std::sqrt(poles.c0 / poles.c2);
    const double scale = 1 / poles.c0;
    return {g, poles.c1 * g * scale, zeros.c2 * square(g) * scale, zeros.c1 * g * scale,
            zeros.c0 * scale};
}

Stage stage_of(const Section& section) noexcept {
    return {Quadratic{section.low, section.band, section.high}.stretched(section.g),
            Quadratic{1, section.k, 1}.stretched(section.g)};
}

} // namespace maxflat
