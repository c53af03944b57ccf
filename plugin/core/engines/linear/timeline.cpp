#include "core/engines/linear/timeline.hpp"

#include "core/smoothing/crossfade.hpp"
#include "core/smoothing/switches.hpp"

#include <utility>

namespace maxflat::linear {

template <FilterKind Kind>
void Timeline<Kind>::restart(const Settings& settings) noexcept {
    settings_ = settings;
    current_.switches = effective_switches(settings, channels_, Kind);
    current_.glides.restart(settings, rate_hz_);
    outgoing_ = waiting_ = current_;
    is_waiting_ = false;
    faded_knots_ = fade_knots_;
    unseen_frames_ = 0;
}

template <FilterKind Kind>
void Timeline<Kind>::start(const Partition& partition) noexcept {
    block_ = partition.block;
    advance_glides();
    start_waiting_switch();
    faded_knots_ = fade_knots_;
    // A knot is due when it has become the oldest, and is heard three and a half blocks after that.
    // The rest of the latency it spends here.
    held_ = max_blocks - 1 + partition.lag / partition.block;
    oldest_ = 0;
    knots_.fill(present());
}

template <FilterKind Kind>
void Timeline<Kind>::set(const Settings& settings, ControlSet changed) noexcept {
    advance_glides();
    const ControlSet gliding = (is_waiting_ ? waiting_ : current_).glides.moving();
    const ControlSet switched =
        controls_for_new_voice(settings_, settings, changed, gliding, channels_, Kind);
    if (!switched.empty()) {
        waiting_ = {effective_switches(settings, channels_, Kind),
                    is_waiting_ ? waiting_.glides : current_.glides};
        waiting_.glides.snap(settings, switched);
        is_waiting_ = true;
    }
    for (Voice* voice : {&current_, &outgoing_, &waiting_}) {
        voice->glides.set_targets(settings, changed - switched);
    }
    settings_.copy(settings, changed);
}

template <FilterKind Kind>
void Timeline<Kind>::advance_glides() noexcept {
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
template <FilterKind Kind>
void Timeline<Kind>::start_waiting_switch() noexcept {
    if (!std::exchange(is_waiting_, false)) {
        return;
    }
    outgoing_ = current_;
    current_ = waiting_;
    constexpr double fade_ms = 20;
    const double block_ms = 1000 * static_cast<double>(block_) / rate_hz_;
    const double wanted = std::ceil(fade_ms / block_ms) - 2;
    const double allowed = std::floor(settings_[ControlId::glide] / block_ms + 1.375);
    fade_knots_ = static_cast<std::size_t>(std::clamp(wanted, 1.0, allowed));
    faded_knots_ = 0;
}

template <FilterKind Kind>
void Timeline<Kind>::take_knot() noexcept {
    advance_glides();
    if (faded_knots_ == fade_knots_) {
        start_waiting_switch();
    }
    faded_knots_ = std::min(faded_knots_ + 1, fade_knots_);
    knots_[oldest_] = present();
    oldest_ = oldest_ + 1 == held_ ? 0 : oldest_ + 1;
}

template <FilterKind Kind>
Knot<Kind> Timeline<Kind>::present() const noexcept {
    Knot<Kind> knot;
    double share = 1;
    const bool is_fading = faded_knots_ < fade_knots_;
    if (is_fading) {
        share = smooth_step((static_cast<double>(faded_knots_) + 0.5) /
                            static_cast<double>(fade_knots_ + 1));
        outgoing_.add_to(knot, Sizes<Kind>::filters, 1 - share, channels_);
    }
    current_.add_to(knot, 0, share, channels_);
    if constexpr (is_crossover(Kind)) {
        knot.is_bypassed = true; // BandOutputs takes the dry signal there, and makes the sum
        knot.band_targets = BandOutputs::Targets::of(settings_, rate_hz_);
    } else {
        knot.is_bypassed = !is_fading && !current_.switches.enabled();
    }
    return knot;
}

template class Timeline<FilterKind::linear_phase>;
template class Timeline<FilterKind::linear_crossover>;

} // namespace maxflat::linear
