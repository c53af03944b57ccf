#include "catalogue/presets.hpp"

namespace maxflat::catalogue {

ControlSet needed_controls(const Settings& settings) noexcept {
    using enum ControlId;
    ControlSet needed;
    for (const Control& each : controls) {
        if (settings[each.id] != each.default_value) {
            needed.add(each.id);
        }
    }
    if (!needed.has(lfo_depth)) {
        needed = needed - ControlSet::where(&Control::group, Group::lfo) - ControlSet{lfo_restart};
    }
    if (!needed.has(envelope_depth)) {
        needed = needed - ControlSet::where(&Control::group, Group::envelope);
    }
    return needed - ControlSet{resolution};
}

} // namespace maxflat::catalogue
