#include "core/glides.hpp"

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

} // namespace

void Glides::snap(const Settings& settings, double rate_hz) noexcept {
    rate_hz_ = rate_hz;
    for (const Control& each : controls) {
        snap(each.id, settings[each.id]);
    }
}

void Glides::snap(ControlId id, double value) noexcept {
    set_target(id, value);
    glides_[index_of(id)] = {};
    moving_.remove(id);
}

void Glides::set_target(ControlId id, double value) noexcept {
    targets_[index_of(id)] = value;
    if (id == ControlId::frequency) {
        tuning_ = prewarped(value, rate_hz_);
    } else if (id == ControlId::glide) {
        pace_ = Pace::over(glide_frames());
        is_slowed_ = false;
    }
}

double Glides::end_of(ControlId id) const noexcept {
    return id == ControlId::frequency && is_warped_ ? tuning_ : target(id);
}

void Glides::aim(ControlId id, double target) noexcept {
    const double before = end_of(id);
    set_target(id, target);
    const double after = end_of(id);
    if (before != after && control(id).transition == Transition::glide) {
        const bool is_logarithmic = control(id).scale == Scale::logarithmic;
        glides_[index_of(id)].shift(is_logarithmic ? log_ratio(before, after) : before - after);
        moving_.add(id);
    }
}

double Glides::unwarped(double distance) const noexcept {
    return std::atan(tuning_ * std::exp(distance)) * rate_hz_ / std::numbers::pi;
}

void Glides::warp_frequency(bool is_warped) noexcept {
    if (is_warped != is_warped_ && moving_.has(ControlId::frequency)) {
        const double end_hz = target(ControlId::frequency);
        glides_[index_of(ControlId::frequency)].map([&](double distance) {
            return std::log(is_warped ? prewarped(end_hz * std::exp(distance), rate_hz_) / tuning_
                                      : unwarped(distance) / end_hz);
        });
    }
    is_warped_ = is_warped;
}

void Glides::keep_to_top_speeds(ControlSet limited) noexcept {
    limited = limited & moving_;
    if (limited.empty() && !is_slowed_) {
        return;
    }
    const double asked = glide_frames();
    double frames = asked;
    const auto hold = [&](ControlId id, double top_per_second, double steepest, auto value) {
        const Glide& glide = glides_[index_of(id)];
        const double frames_per_speed = Pace::time_constants_per_glide * rate_hz_ / top_per_second;
        if (glide.speed_bound() * steepest * frames_per_speed > frames) {
            frames = std::max(frames, greatest_speed(glide, value) * frames_per_speed);
        }
    };
    if (limited.has(ControlId::frequency)) {
        hold(ControlId::frequency, top_frequency_octaves_per_second, std::numbers::log2e,
             [](double distance) { return distance * std::numbers::log2e; });
    }
    if (limited.has(ControlId::width)) {
        const auto width = [&](double distance) {
            return target(ControlId::width) * std::exp(distance);
        };
        hold(ControlId::width, top_width_octaves_per_second,
             width(glides_[index_of(ControlId::width)].highest()), width);
    }
    if (frames > asked || is_slowed_) {
        pace_ = Pace::over(frames);
        is_slowed_ = frames > asked;
    }
}

void Glides::advance(std::size_t frames) noexcept {
    if (moving_.empty()) {
        return;
    }
    const double u = pace_.per_frame * static_cast<double>(frames);
    if (u != last_advance_) { // blocks are mostly of one length
        last_advance_ = u;
        last_decay_ = std::exp(-u);
    }
    for (const Control& each : ControlSet(moving_)) {
        Glide& glide = glides_[index_of(each.id)];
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
    const double distance = glides_[index_of(id)].ahead(pace_.per_frame * frames);
    if (id == ControlId::frequency && is_warped_) {
        return unwarped(distance);
    }
    return control(id).scale == Scale::logarithmic ? target(id) * std::exp(distance)
                                                   : target(id) + distance;
}

} // namespace maxflat
