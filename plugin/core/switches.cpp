#include "core/switches.hpp"

#include "core/design/family.hpp"
#include "core/relevance.hpp"

namespace maxflat {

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
