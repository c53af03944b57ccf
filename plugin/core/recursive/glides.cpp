#include "core/recursive/glides.hpp"

#include "core/design/design.hpp"

#include <bit>
#include <cmath>
#include <utility>

namespace maxflat {
namespace {

/// The u at which (1 + u + u^2 / 2) exp(-u), the way still to go, is 0.1.
constexpr double time_constants_per_glide = 5.3223203378342099;

/// A glide this near its target ends. The last step is 200 dB down.
constexpr double arrived = 1e-10;

bool is_logarithmic(ControlId id) noexcept {
    return id == prewarped_frequency || control(id).scale == Scale::logarithmic;
}

} // namespace

void Glides::snap(const Settings& settings, double rate_hz) noexcept {
    for (const Control& each : controls) {
        targets_[index_of(each.id)] = settings[each.id];
    }
    distances_ = {};
    moving_ = 0;
    rate_hz_ = rate_hz;
    targets_[index_of(prewarped_frequency)] = prewarped(settings[ControlId::frequency], rate_hz);
    set_pace();
}

void Glides::set_pace() noexcept {
    pace_ = time_constants_per_glide * 1000 / (target(ControlId::glide) * rate_hz_);
    decay_ = std::exp(-pace_);
}

void Glides::aim(ControlId id, double target) noexcept {
    if (id == ControlId::glide) {
        targets_[index_of(id)] = target;
        return set_pace();
    }
    retarget(id, target);
    if (id == ControlId::frequency) {
        retarget(prewarped_frequency, prewarped(target, rate_hz_));
    }
}

void Glides::retarget(ControlId id, double target) noexcept {
    const double before = std::exchange(targets_[index_of(id)], target);
    if (before == target) {
        return;
    }
    const double shift = is_logarithmic(id) ? std::log(before / target) : before - target;
    for (double& distance : distances_[index_of(id)]) {
        distance += shift;
    }
    moving_ |= bit_of(id);
}

void Glides::advance(std::size_t frames) noexcept {
    if (moving_ == 0) {
        return;
    }
    const double u = pace_ * static_cast<double>(frames);
    const double decay = std::exp(-u);
    for (GlideSet left = moving_; left != 0; left &= left - 1) {
        const auto index = static_cast<std::size_t>(std::countr_zero(left));
        auto& [first, second, third] = distances_[index];
        third = decay * (third + u * (second + u / 2 * first));
        second = decay * (second + u * first);
        first *= decay;
        if (std::abs(first) + std::abs(second) + std::abs(third) < arrived) {
            distances_[index] = {};
            moving_ &= ~bit_of(static_cast<ControlId>(index));
        }
    }
}

double Glides::ahead(ControlId id, double frames) const noexcept {
    if ((moving_ & bit_of(id)) == 0) {
        return target(id);
    }
    const auto& [first, second, third] = distances_[index_of(id)];
    const double u = pace_ * frames;
    const double distance = std::exp(-u) * (third + u * (second + u / 2 * first));
    return is_logarithmic(id) ? target(id) * std::exp(distance) : target(id) + distance;
}

Path Glides::path(ControlId id, Path::Law law, double end, double scale) const noexcept {
    const auto& [first, second, third] = distances_[index_of(id)];
    return {law,   end, scale * third, scale * second * pace_, scale * first * pace_ * pace_ / 2,
            decay_};
}

} // namespace maxflat
