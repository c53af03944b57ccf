#include "core/smoothing/glides.hpp"

#include "core/design/design.hpp"

#include <numbers>

namespace maxflat {
namespace {

/// The greatest speed of value(distance) in the rest of a glide, for each time constant.
template <class Value>
double greatest_speed(const Glide& glide, Value value) noexcept {
    constexpr double step = 0.25;
    double speed = 0;
    double before = value(glide.distance());
    for (int i = 1; i <= 32; ++i) {
        const double after = value(glide.ahead(i * step));
        speed = std::max(speed, std::abs(after - before) / step);
        before = after;
    }
    return speed;
}

/// ln(a / b). Automation moves in small steps and waits for this at every block, so those take the
/// series of 2 atanh(s), which holds to the last bit and is ready in half the time.
double log_ratio(double a, double b) noexcept {
    if (std::abs(a - b) > (a + b) / 16) {
        return std::log(a / b);
    }
    const double s = (a - b) / (a + b);
    const double y = s * s;
    const double z = y * y;
    return s * ((2 + 2.0 / 3 * y) + z * (2.0 / 5 + 2.0 / 7 * y) +
                z * z * ((2.0 / 9 + 2.0 / 11 * y) + z * (2.0 / 13)));
}

/// The same turn of an angle, the shorter way round. A glide that lags by a whole turn skips it.
double shortest_turn(double degrees, const Glide& glide) noexcept {
    const double turn = std::remainder(degrees, 360);
    return turn - 360 * std::trunc((glide.distance() + turn) / 360);
}

constexpr ControlSet cutoffs = gliding_controls & ControlSet::where(&Control::unit, Unit::hertz);

} // namespace

void Glides::restart(const Settings& settings, double rate_hz) noexcept {
    rate_hz_ = rate_hz;
    snap(settings, every_control);
}

void Glides::take_glide_time(const Settings& settings, ControlSet which) noexcept {
    if (which.has(ControlId::glide)) {
        glide_frames_ = settings[ControlId::glide] * rate_hz_ / 1000;
        speed_ = GlideSpeed::over(glide_frames_);
        is_slowed_ = false;
    }
}

void Glides::store_target(const Control& control, double value) noexcept {
    Slot& slot = slots_[slot_of(control.id)];
    slot.target = value;
    if (cutoffs.has(control.id)) {
        slot.tuning = prewarped(value, rate_hz_);
    }
}

void Glides::snap(const Settings& settings, ControlSet which) noexcept {
    take_glide_time(settings, which);
    for (const Control& each : which& gliding_controls) {
        store_target(each, settings[each.id]);
        slots_[slot_of(each.id)].glide = {};
    }
    moving_ = moving_ - which;
}

void Glides::set_targets(const Settings& settings, ControlSet which) noexcept {
    take_glide_time(settings, which);
    for (const Control& each : which& gliding_controls) {
        Slot& slot = slots_[slot_of(each.id)];
        const double& end = is_warped_ && cutoffs.has(each.id) ? slot.tuning : slot.target;
        const double before = end;
        store_target(each, settings[each.id]);
        if (end == before) {
            continue;
        }
        if (each.scale == Scale::logarithmic) {
            slot.glide.shift(log_ratio(before, end));
        } else {
            slot.glide.shift(each.unit == Unit::degree ? shortest_turn(before - end, slot.glide)
                                                       : before - end);
        }
        moving_.add(each.id);
    }
}

double Glides::unwarped(const Slot& slot, double distance) const noexcept {
    return std::atan(slot.tuning * std::exp(distance)) * rate_hz_ / std::numbers::pi;
}

void Glides::warp_cutoffs(bool is_warped) noexcept {
    if (is_warped == is_warped_) {
        return;
    }
    is_warped_ = is_warped;
    for (const Control& each : moving_& cutoffs) {
        Slot& slot = slots_[slot_of(each.id)];
        slot.glide.map([&](double distance) {
            return std::log(is_warped ? prewarped(slot.target * std::exp(distance), rate_hz_) /
                                            slot.tuning
                                      : unwarped(slot, distance) / slot.target);
        });
    }
}

void Glides::keep_to_top_speeds(ControlSet limited) noexcept {
    limited = limited & moving_;
    if (limited.empty() && !is_slowed_) {
        return;
    }
    const double asked = glide_frames();
    double frames = asked;
    const auto limit = [&](ControlId id, double top_per_second, double steepest, auto value) {
        const Glide& glide = slots_[slot_of(id)].glide;
        const double frames_per_speed =
            GlideSpeed::time_constants_per_glide * rate_hz_ / top_per_second;
        if (glide.speed_bound() * steepest * frames_per_speed > frames) {
            frames = std::max(frames, greatest_speed(glide, value) * frames_per_speed);
        }
    };
    if (limited.has(ControlId::frequency)) {
        limit(ControlId::frequency, top_frequency_octaves_per_second, std::numbers::log2e,
              [](double distance) { return distance * std::numbers::log2e; });
    }
    if (limited.has(ControlId::width)) {
        const auto width = [&](double distance) {
            return target(ControlId::width) * std::exp(distance);
        };
        limit(ControlId::width, top_width_octaves_per_second,
              width(slots_[slot_of(ControlId::width)].glide.highest()), width);
    }
    if (frames > asked || is_slowed_) {
        speed_ = GlideSpeed::over(frames);
        is_slowed_ = frames > asked;
    }
}

void Glides::advance(std::size_t frames) noexcept {
    if (moving_.empty()) {
        return;
    }
    const double u = speed_.per_frame * static_cast<double>(frames);
    if (u != last_advance_) { // blocks are mostly of one length
        last_advance_ = u;
        last_decay_ = std::exp(-u);
    }
    for (const Control& each : ControlSet(moving_)) {
        Glide& glide = slots_[slot_of(each.id)].glide;
        glide.advance(u, last_decay_);
        if (!glide.is_moving()) {
            moving_.remove(each.id);
        }
    }
}

double Glides::ahead(ControlId id, double frames) const noexcept {
    if (!moving_.has(id)) {
        return target(id);
    }
    const double distance = slots_[slot_of(id)].glide.ahead(speed_.per_frame * frames);
    if (is_warped_ && cutoffs.has(id)) {
        return unwarped(slots_[slot_of(id)], distance);
    }
    return control(id).scale == Scale::logarithmic ? target(id) * std::exp(distance)
                                                   : target(id) + distance;
}

} // namespace maxflat
