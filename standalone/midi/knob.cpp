#include "standalone/midi/knob.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat {
namespace {

constexpr unsigned steps_in_a_half = 128;

/// The halves are 1 ms apart on a MIDI cable, and a few more behind other messages.
constexpr double wait_for_fine_seconds = 0.01;

} // namespace

std::optional<NewValue> Knob::coarse(unsigned half, const Settings& settings,
                                     double time) noexcept {
    coarse_ = half;
    if (!sends_fine_) {
        return turn_to(half, settings);
    }
    waits_until_ = waits_until_.value_or(time + wait_for_fine_seconds);
    return std::nullopt;
}

std::optional<NewValue> Knob::fine(unsigned half, const Settings& settings) noexcept {
    sends_fine_ = true;
    waits_until_.reset();
    return coarse_ ? turn_to(*coarse_ * steps_in_a_half + half, settings) : std::nullopt;
}

std::optional<NewValue> Knob::overdue(const Settings& settings, double time) noexcept {
    return waits_until_ && time >= *waits_until_ ? fine(0, settings) : std::nullopt;
}

NewValue Knob::increment(int direction, const Settings& settings) const noexcept {
    const Control& moved = control(range_.id);
    const double values = std::abs(range_.to - range_.from) * (moved.maximum - moved.minimum);
    const double stride = moved.is_whole() ? last_step() / std::max(values, 1.0) : 1;
    const double step = fraction_of(settings[moved.id]) * last_step() + direction * stride;
    return {moved.id, value_of(std::clamp<double>(std::round(step), 0, last_step()))};
}

unsigned Knob::last_step() const noexcept {
    return (sends_fine_ ? steps_in_a_half * steps_in_a_half : steps_in_a_half) - 1;
}

double Knob::fraction_of(double value) const noexcept {
    const double length = range_.to - range_.from;
    return length != 0 ? (position_of(control(range_.id), value) - range_.from) / length : 0;
}

/// The step nearest to 0 is exactly that, or a knob could never make the filter flat or still.
float Knob::value_of(double step) const noexcept {
    const Control& moved = control(range_.id);
    const bool is_neutral = moved.minimum < 0 && step > 0 && step < last_step() &&
                            step == std::round(fraction_of(0) * last_step() + 1e-6);
    const double position = std::lerp(range_.from, range_.to, step / last_step());
    return Settings().set(moved.id, is_neutral ? 0 : value_at(moved, position))[moved.id];
}

/// Whether it has come to the value or passed it. One beyond the range is met at the nearer end.
bool Knob::reaches(double fraction, float value) const noexcept {
    const double goal = std::clamp(fraction_of(value), 0.0, 1.0);
    const bool has_passed = last_fraction_ && (goal - *last_fraction_) * (goal - fraction) < 0;
    return has_passed || std::abs(goal - fraction) * last_step() <= 1;
}

std::optional<NewValue> Knob::turn_to(unsigned step, const Settings& settings) noexcept {
    const double fraction = static_cast<double>(step) / last_step();
    const float value = value_of(step);
    const float present = settings[range_.id];
    // Soft takeover cannot apply to a pedal or a button, which has no values in between.
    const bool is_button = control(range_.id).scale == Scale::toggle || range_.from == range_.to;
    const bool takes_effect = !has_soft_takeover_ || is_button || last_value_ == present ||
                              value == present || reaches(fraction, present);
    last_fraction_ = fraction;
    last_value_ = takes_effect ? std::optional(value) : std::nullopt;
    return takes_effect ? std::optional(NewValue{range_.id, value}) : std::nullopt;
}

} // namespace maxflat
