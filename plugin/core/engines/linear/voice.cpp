#include "core/engines/linear/voice.hpp"

#include "core/design/splits.hpp"
#include "core/engines/linear/gains.hpp"

namespace maxflat::linear {
namespace {

/// What a placement takes out of the signal to filter it.
Routing part_of(Placement placement) noexcept {
    static constexpr auto parts = std::to_array<Routing>(
        {{1, 1, 0}, {1, 0, 0}, {0, 1, 0}, {0.5, 0.5, 0.5}, {0.5, 0.5, -0.5}});
    static_assert(parts.size() == placement_choices.size());
    return parts[static_cast<std::size_t>(placement)];
}

} // namespace

void Voice::add_to(Knot<FilterKind::linear_phase>& knot, std::size_t first, double share,
                   std::size_t /*channels*/) const noexcept {
    Routing& dry = knot.dry[0];
    dry.add(part_of(Placement::both), share);
    if (!switches.enabled()) {
        return;
    }
    const auto value_of = [this](ControlId id) { return glides.ahead(id, 0); };
    const Routing part = part_of(switches.placement());
    const Gains gains = gains_of(switches, value_of);
    dry.add(part, -share);
    dry.add(part, share * gains.dry);
    knot.wet[first].routings[0].add(part, share * gains.wet);
    knot.wet[first].filter = {{spec_of(switches, value_of)}, 1};
}

void Voice::add_to(Knot<FilterKind::linear_crossover>& knot, std::size_t first, double share,
                   std::size_t channels) const noexcept {
    const auto value_of = [this](ControlId id) { return glides.ahead(id, 0); };
    const double mean = 1 / static_cast<double>(channels);
    Sizes<FilterKind::linear_crossover>::Series highpasses;
    auto* lower = &knot.dry;
    for (std::size_t band = 0; band < switches.bands(); ++band) {
        const bool is_mono = band == 0 && switches[ControlId::mono_bass] != 0;
        const Routing part = is_mono ? Routing{mean, mean, mean} : part_of(Placement::both);
        const double gain = share * band_gain(switches, band, value_of);
        (*lower)[1 + band].add(part, gain);
        if (band + 1 < switches.bands()) {
            highpasses.specs[highpasses.size++] = split_highpass(switches, band, value_of);
            knot.wet[first + band].filter = highpasses;
            lower = &knot.wet[first + band].routings;
            (*lower)[1 + band].add(part, -gain);
        }
    }
}

} // namespace maxflat::linear
