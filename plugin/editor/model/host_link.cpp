#include "editor/model/host_link.hpp"

#include <algorithm>
#include <utility>

namespace maxflat::editor {
namespace {

/// The longest that a write takes to reach the filter and come back in a report. It counts from the
/// end of a drag too, because Qtractor holds writes back until then.
constexpr double transit_seconds = 0.6;

/// After this long a press counts as a touch even without a move, which stops touch automation.
constexpr double grab_seconds = 0.3;

} // namespace

void HostLink::release_all() {
    for (const Control& each : std::exchange(touched_, {})) {
        in_transit_seconds_[index_of(each.id)] = transit_seconds;
        host_.touch(each.id, false);
    }
    held_ = {};
    held_seconds_ = 0;
}

void HostLink::write(ControlId id, double value) {
    const float before = shown_[id];
    if (shown_.set(id, value)[id] != before) {
        send(id);
    }
}

/// A touch begins with its first write, since one without any leaves Qtractor out of step.
void HostLink::send(ControlId id) {
    in_transit_seconds_[index_of(id)] = transit_seconds;
    const float value = shown_[id];
    if (!touched_.has(id)) {
        host_.touch(id, true);
    }
    host_.write(id, value);
    if (holds(id)) {
        touched_.add(id);
    } else {
        host_.touch(id, false);
    }
}

void HostLink::take_from_host(ControlId id, float value) {
    const float before = shown_[id];
    if (!holds(id) && shown_.set(id, value)[id] != before) {
        in_transit_seconds_[index_of(id)] = transit_seconds;
    }
}

void HostLink::take_from_filter(const Settings& reported) {
    for (const Control& each : controls) {
        if (!holds(each.id) && in_transit_seconds_[index_of(each.id)] == 0) {
            shown_.set(each.id, reported[each.id]);
        }
    }
}

void HostLink::advance(double seconds) {
    // While the host's thread is stalled, its writes do not travel either.
    constexpr double longest_frame_seconds = 0.1;
    seconds = std::min(seconds, longest_frame_seconds);
    for (double& left : in_transit_seconds_) {
        left = std::max(left - seconds, 0.0);
    }
    held_seconds_ += held_.empty() ? 0 : seconds;
    if (held_seconds_ > grab_seconds) {
        for (const Control& each : held_ - touched_) {
            send(each.id);
        }
    }
}

} // namespace maxflat::editor
