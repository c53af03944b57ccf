// Passes control values between the editor and its host, and decides which value is shown when they
// disagree.
#pragma once

#include "core/controls/control_set.hpp"
#include "editor/model/host.hpp"

namespace maxflat::editor {

/// A value can come from the user, from the host, or from the running filter's report. The report
/// wins, but only once the other two have left that control alone for a moment.
class HostLink {
public:
    HostLink(Host& host, Settings& shown) : host_(host), shown_(shown) {}

    /// Until release_all(), only the user changes this control.
    void hold(ControlId id) { held_.add(id); }
    [[nodiscard]] bool holds(ControlId id) const { return held_.has(id); }
    void release_all();

    /// A change made by the user. It is not sent if it leaves the value as it was.
    void write(ControlId id, double value);

    void take_from_host(ControlId id, float value);

    /// What the running filter has on its ports. A host may drop a write and say nothing, as Ardour
    /// does while automation plays.
    void take_from_filter(const Settings& reported);

    void advance(double seconds);

private:
    void send(ControlId id);

    Host& host_;
    Settings& shown_;
    ControlSet held_;
    ControlSet touched_;
    double held_seconds_ = 0;
    /// For how much longer the value shown may still be on its way to the filter.
    std::array<double, controls.size()> in_transit_seconds_{};
};

} // namespace maxflat::editor
