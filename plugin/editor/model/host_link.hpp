#pragma once

#include "core/control_set.hpp"
#include "editor/model/host.hpp"

namespace maxflat::editor {

/// Keeps the values on show in step with the filter. Three voices have a say: the hand, the host,
/// and the filter itself, which has the last word once the other two are still.
class HostLink {
public:
    HostLink(Host& host, Settings& shown) : host_(host), shown_(shown) {}

    /// Until let_go(), only the hand moves this control.
    void hold(ControlId id) { held_.add(id); }
    [[nodiscard]] bool holds(ControlId id) const { return held_.has(id); }
    void let_go();

    /// From the hand. The host hears nothing of a value that changes nothing.
    void write(ControlId id, double value);

    void take_from_host(ControlId id, float value);

    /// What the running filter has on its ports. A host may drop a write and say nothing, as Ardour
    /// does while automation plays.
    void take_heard(const Settings& heard);

    void pass(double seconds);

private:
    void send(ControlId id);

    Host& host_;
    Settings& shown_;
    ControlSet held_;
    ControlSet touched_;
    double held_seconds_ = 0;
    /// For how much longer a value on show may still be on its way to the filter.
    std::array<double, controls.size()> in_transit_seconds_{};
};

} // namespace maxflat::editor
