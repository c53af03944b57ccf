#include "core/linear/timeline.hpp"

#include "core/linear/fade.hpp"
#include "core/linear/gains.hpp"
#include "core/switches.hpp"

#include <utility>

namespace maxflat::linear {
namespace {

/// What a placement takes out of the signal to filter it.
Routing part_of(Placement placement) noexcept {
    static constexpr auto parts = std::to_array<Routing>(
        {{1, 1, 0}, {1, 0, 0}, {0, 1, 0}, {0.5, 0.5, 0.5}, {0.5, 0.5, -0.5}});
    static_assert(parts.size() == placement_choices.size());
    return parts[static_cast<std::size_t>(placement)];
}

bool has_switched(const Settings& before, const Settings& after) noexcept {
    return std::any_of(controls.begin(), controls.end(), [&](const Control& each) {
        return switch_controls.has(each.id) && before[each.id] != after[each.id];
    });
}

} // namespace

Timeline::Timeline(double rate_hz, std::size_t channels) noexcept
    : rate_hz_(rate_hz), channels_(channels) {}

void Timeline::snap(const Settings& settings) noexcept {
    settings_ = settings;
    current_.switches = settings;
    current_.glides.snap(settings, rate_hz_);
    outgoing_ = waiting_ = current_;
    is_waiting_ = false;
    faded_knots_ = fade_knots_;
    unseen_frames_ = 0;
}

void Timeline::start(const Layout& layout) noexcept {
    block_ = layout.block;
    catch_up();
    follow_switches();
    faded_knots_ = fade_knots_;
    // A knot is due when it has become the oldest, and is heard three and a half blocks after that.
    // The rest of the latency it spends here.
    held_ = max_blocks - 1 + layout.lag / layout.block;
    oldest_ = 0;
    knots_.fill(present());
}

void Timeline::set(const Settings& settings) noexcept {
    if (settings == settings_) {
        return;
    }
    catch_up();
    const bool switches = has_switched(settings_, settings);
    if (switches) {
        waiting_ = {settings, is_waiting_ ? waiting_.glides : current_.glides};
        is_waiting_ = true;
    }
    for (const Control& each : controls) {
        const bool is_pace = each.id == ControlId::glide;
        if (settings[each.id] == settings_[each.id] ||
            (each.transition != Transition::glide && !is_pace)) {
            continue;
        }
        if (switches && !is_pace) {
            waiting_.glides.snap(each.id, settings[each.id]);
        } else {
            for (Voice* voice : {&current_, &outgoing_, &waiting_}) {
                voice->glides.aim(each.id, settings[each.id]);
            }
        }
    }
    settings_ = settings;
}

void Timeline::catch_up() noexcept {
    const std::size_t frames = std::exchange(unseen_frames_, 0);
    current_.glides.advance(frames);
    if (faded_knots_ < fade_knots_) {
        outgoing_.glides.advance(frames);
    }
    if (is_waiting_) {
        waiting_.glides.advance(frames);
    }
}

/// The spline adds two blocks to every fade, which is all that long blocks need. Among short ones a
/// fade gets the time that a change may take: `glide`, and a quarter of the latency.
void Timeline::follow_switches() noexcept {
    if (!std::exchange(is_waiting_, false)) {
        return;
    }
    outgoing_ = current_;
    current_ = waiting_;
    const double block_ms = 1000 * static_cast<double>(block_) / rate_hz_;
    const double wanted = std::ceil(fade_ms / block_ms) - 2;
    const double allowed = std::floor(settings_[ControlId::glide] / block_ms + 1.375);
    fade_knots_ = static_cast<std::size_t>(std::clamp(wanted, 1.0, allowed));
    faded_knots_ = 0;
}

void Timeline::take_knot() noexcept {
    catch_up();
    if (faded_knots_ == fade_knots_) {
        follow_switches();
    }
    faded_knots_ = std::min(faded_knots_ + 1, fade_knots_);
    knots_[oldest_] = present();
    oldest_ = oldest_ + 1 == held_ ? 0 : oldest_ + 1;
}

Knot Timeline::present() const noexcept {
    Knot knot;
    double share = 1;
    if (faded_knots_ < fade_knots_) {
        share = faded_in((static_cast<double>(faded_knots_) + 0.5) /
                         static_cast<double>(fade_knots_ + 1));
        add(outgoing_, 1 - share, knot.wet[1], knot.dry);
    } else {
        knot.is_bypassed = !current_.switches.enabled();
    }
    add(current_, share, knot.wet[0], knot.dry);
    return knot;
}

void Timeline::add(const Voice& voice, double share, Knot::Layer& layer,
                   Routing& dry) const noexcept {
    const auto& [switches, glides] = voice;
    dry.add(part_of(Placement::both), share);
    if (!switches.enabled()) {
        return;
    }
    const auto value_of = [&glides = glides](ControlId id) { return glides.ahead(id, 0); };
    const Routing part = part_of(channels_ == 2 ? switches.placement() : Placement::both);
    const Gains gains = gains_of(switches, value_of);
    dry.add(part, -share);
    dry.add(part, share * gains.dry);
    layer.routing.add(part, share * gains.wet);
    layer.filter = recipe_of(switches, value_of);
}

} // namespace maxflat::linear
