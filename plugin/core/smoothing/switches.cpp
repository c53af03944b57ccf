#include "core/smoothing/switches.hpp"

#include "core/controls/families.hpp"
#include "core/controls/relevance.hpp"
#include "core/smoothing/glides.hpp"

namespace maxflat {
namespace {

bool is_bypassed(const Settings& settings, FilterKind kind) noexcept {
    return !settings.enabled() && !is_crossover(kind);
}

/// Those of `changed` that jump by more than a tenth of their range.
ControlSet large_changes(const Settings& before, const Settings& after,
                         ControlSet changed) noexcept {
    ControlSet large;
    for (const Control& each : changed) {
        if (std::abs(position_of(each, after[each.id]) - position_of(each, before[each.id])) >
            0.1) {
            large.add(each.id);
        }
    }
    return large;
}

/// How long the glides' top speeds make this change take.
double shortest_glide_ms(const Settings& before, const Settings& after) noexcept {
    using enum ControlId;
    constexpr double glide_per_ramp = 1.5; // a glide takes about this much longer than a ramp
    double seconds = 0;
    if (after.match() && is_relevant(match, after)) {
        seconds = std::abs(std::log2(after[frequency] / before[frequency])) /
                  top_frequency_octaves_per_second;
    }
    if (is_relevant(width, after)) {
        seconds = std::max(seconds,
                           std::abs(after[width] - before[width]) / top_width_octaves_per_second);
    }
    return 1000 * glide_per_ramp * seconds;
}

/// Whether so much jumps at once that it must be a preset. A glide would pass through settings that
/// nobody asked for, and they can be far louder than either end.
bool is_preset(const Settings& before, const Settings& after, ControlSet large) noexcept {
    constexpr double longest_glide_ms = 50; // a longer one asks to hear the way
    if (large.size() >= 3 && after[ControlId::glide] <= longest_glide_ms) {
        return true;
    }
    // Two are enough if they shape the filter, and a glide would be as slow as a crossfade.
    constexpr double slow_ms = 16;
    std::size_t shaping = 0;
    for (const Control& each : large&(controls_in({Group::filter}) - crossfaded_controls)) {
        shaping += is_relevant(each.id, after) ? 1 : 0;
    }
    return shaping >= 2 &&
           shortest_glide_ms(before, after) >= std::max<double>(slow_ms, after[ControlId::glide]);
}

} // namespace

Settings effective_switches(const Settings& settings, std::size_t channels,
                            FilterKind kind) noexcept {
    Settings switches;
    if (is_bypassed(settings, kind)) {
        return switches.set(ControlId::enabled, 0);
    }
    for (const Control& each :
         (crossfaded_controls & controls_of(kind)) - ControlSet{ControlId::enabled}) {
        if (settings[each.id] != each.default_value && is_relevant(each.id, settings)) {
            switches.set(each.id, settings[each.id]);
        }
    }
    if (design_of(settings.family()).is_doubled) {
        switches.set(ControlId::order, settings.order() + settings.order() % 2);
    } else if (settings.order() == 1) {
        switches.set(Family::butterworth); // a single pole is the same in every family
    }
    return channels == 2 ? switches : switches.set(Placement::both);
}

ControlSet controls_for_new_voice(const Settings& before, const Settings& after, ControlSet changed,
                                  ControlSet gliding, std::size_t channels,
                                  FilterKind kind) noexcept {
    const bool has_switch =
        changed.has_any(crossfaded_controls) &&
        effective_switches(before, channels, kind) != effective_switches(after, channels, kind);
    if (!has_switch && (changed.size() < 2 || is_bypassed(after, kind))) {
        return {};
    }
    const ControlSet large =
        large_changes(before, after, changed - ControlSet{ControlId::resolution});
    if (!has_switch && !is_preset(before, after, large)) {
        return {};
    }
    // A small step of a control that is gliding is automation, which goes on through the switch.
    return changed - (gliding - large);
}

} // namespace maxflat
