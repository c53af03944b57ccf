#include "core/switches.hpp"

#include "core/design/family.hpp"
#include "core/glides.hpp"
#include "core/relevance.hpp"

namespace maxflat {
namespace {

/// A glide at its top speed takes about this many times as long as a steady ramp would.
constexpr double glide_per_ramp = 1.5;
constexpr double least_leap_ms = 16;
/// Of a control's travel.
constexpr double least_throw = 0.1;

/// How long the top speeds make this change take.
double shortest_glide_ms(const Settings& before, const Settings& after) noexcept {
    using enum ControlId;
    double seconds = 0;
    if (after.match() && before[frequency] != after[frequency] && is_relevant(match, after)) {
        seconds = std::abs(std::log2(after[frequency] / before[frequency])) /
                  top_frequency_octaves_per_second;
    }
    if (before[width] != after[width] && is_relevant(width, after)) {
        seconds = std::max(seconds,
                           std::abs(after[width] - before[width]) / top_width_octaves_per_second);
    }
    return 1000 * glide_per_ramp * seconds;
}

} // namespace

bool is_leap(const Settings& before, const Settings& after) noexcept {
    if (!after.enabled() || shortest_glide_ms(before, after) <
                                std::max<double>(least_leap_ms, after[ControlId::glide])) {
        return false;
    }
    int thrown = 0;
    for (const Control& each :
         ControlSet::where(&Control::group, Group::filter) - switch_controls) {
        const double travel =
            position_of(each, after[each.id]) - position_of(each, before[each.id]);
        thrown += std::abs(travel) > least_throw && is_relevant(each.id, after) ? 1 : 0;
    }
    return thrown > 1;
}

Settings switches_of(const Settings& settings, std::size_t channels) noexcept {
    Settings switches;
    if (!settings.enabled()) {
        return switches.set(ControlId::enabled, 0);
    }
    for (const Control& each : switch_controls) {
        if (is_relevant(each.id, settings)) {
            switches.set(each.id, settings[each.id]);
        }
    }
    if (!design_of(settings.family()).has_odd_orders) {
        switches.set(ControlId::order, settings.order() + settings.order() % 2);
    } else if (settings.order() == 1) {
        switches.set(Family::butterworth); // a single pole is the same in every family
    }
    return channels == 2 ? switches : switches.set(Placement::both);
}

} // namespace maxflat
