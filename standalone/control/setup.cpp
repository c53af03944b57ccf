#include "standalone/control/setup.hpp"

#include "catalogue/plugins.hpp"
#include "text/values.hpp"

namespace maxflat {
namespace {

constexpr ControlSet in_group(Group group) noexcept {
    return ControlSet::where(&Control::group, group);
}

constexpr ControlSet modulation =
    in_group(Group::lfo) | in_group(Group::envelope) | in_group(Group::keyboard);

} // namespace

ControlSet ClientSetup::controls() const noexcept {
    return in_group(Group::filter) | in_group(Group::output) |
           (is_linear() ? in_group(Group::linear) : modulation);
}

bool ClientSetup::has(ControlId id) const noexcept {
    return controls().has(id) && (channels == 2 || !catalogue::stereo_controls.has(id));
}

void ClientSetup::check(ControlId id, float value) const {
    if (value == control(id).default_value) {
        return;
    }
    if (modulation.has(id)) {
        check_modulation(control(id).symbol);
    }
    if (id == ControlId::placement && !has(id)) {
        throw BadValue("placement: " + format_value(control(id), value) +
                       " needs two channels, not " + std::to_string(channels) + "; use both");
    }
}

void ClientSetup::check(const Settings& settings) const {
    for (const ControlId id : {ControlId::placement, ControlId::lfo_depth,
                               ControlId::envelope_depth, ControlId::key_tracking}) {
        check(id, settings[id]);
    }
}

void ClientSetup::check_modulation(std::string_view name) const {
    if (is_linear()) {
        throw BadValue(std::string(name) +
                       ": the linear-phase filter has no modulation; start without --linear");
    }
}

} // namespace maxflat
