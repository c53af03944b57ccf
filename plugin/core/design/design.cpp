#include "core/design/design.hpp"

#include "core/design/realise.hpp"

namespace maxflat {

AnalogFilter analog_filter(const Recipe& recipe, double bandwidth) noexcept {
    return transform::of(recipe, bandwidth);
}

void design(const Recipe& recipe, double rate_hz, Cascade& cascade) noexcept {
    cascade.size = realise::sections(
        recipe, rate_hz, [&](std::size_t i, const Section& section) { cascade.put(i, section); });
}

double prewarped(double frequency_hz, double rate_hz) noexcept {
    return std::tan(std::numbers::pi * std::min(frequency_hz / rate_hz, highest_cutoff_per_rate));
}

Section section_of(const Stage& stage) noexcept {
    return realise::section_of(stage);
}

Stage stage_of(const Section& section) noexcept {
    return {Quadratic{section.low, section.band, section.high}.stretched(section.g),
            Quadratic{1, section.k, 1}.stretched(section.g)};
}

} // namespace maxflat
