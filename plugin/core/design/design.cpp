#include "core/design/design.hpp"

#include "core/design/realise.hpp"

namespace maxflat {

AnalogFilter analog_filter(const FilterSpec& spec, double bandwidth) noexcept {
    return transform::of(spec, bandwidth);
}

void design(const FilterSpec& spec, double rate_hz, Cascade& cascade) noexcept {
    cascade.size = realise::sections(
        spec, rate_hz, [&](std::size_t i, const Section& section) { cascade.put(i, section); });
}

/// Automation waits for this at every block, and the library's tangent takes twice as long.
/// Lambert's continued fraction, to its eighth term, holds to the last bit up to pi / 4.
double prewarped(double frequency_hz, double rate_hz) noexcept {
    const double held_hz = std::min(frequency_hz, highest_cutoff_per_rate * rate_hz);
    const bool is_high = held_hz > rate_hz / 4;
    const double x = (is_high ? rate_hz / 2 - held_hz : held_hz) * (std::numbers::pi / rate_hz);
    const double y = x * x;
    const double sine = x * ((2027025 - 270270 * y) + y * y * (6930 - 36 * y));
    const double cosine = (2027025 - 945945 * y) + y * y * ((51975 - 630 * y) + y * y);
    return is_high ? cosine / sine : sine / cosine;
}

Section section_of(const Stage& stage) noexcept {
    return realise::section_of(stage);
}

Stage stage_of(const Section& section) noexcept {
    return {Quadratic{section.low, section.band, section.high}.stretched(section.g),
            Quadratic{1, section.k, 1}.stretched(section.g)};
}

} // namespace maxflat
