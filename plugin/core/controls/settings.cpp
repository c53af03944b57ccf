#include "core/controls/settings.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat {

static_assert(std::all_of(controls.begin(), controls.end(),
                          [](const Control& each) { return &control(each.id) == &each; }),
              "the table must be in the order of ControlId");

Settings& Settings::set(ControlId id, double value) noexcept {
    const Control& spec = control(id);
    const double held = std::isnan(value) ? spec.default_value
                                          : std::clamp<double>(value, spec.minimum, spec.maximum);
    const double whole = spec.scale == Scale::toggle ? std::ceil(held) : std::round(held);
    values_[index_of(id)] = static_cast<float>(spec.is_whole() ? whole : held);
    return *this;
}

double position_of(const Control& control, double value) noexcept {
    const double low = control.minimum;
    const double high = control.maximum;
    const double held = std::clamp(value, low, high);
    return control.scale == Scale::logarithmic ? std::log(held / low) / std::log(high / low)
                                               : (held - low) / (high - low);
}

double value_at(const Control& control, double position) noexcept {
    const double low = control.minimum;
    const double high = control.maximum;
    const double held = std::clamp(position, 0.0, 1.0);
    const double value = control.scale == Scale::logarithmic ? low * std::pow(high / low, held)
                                                             : std::lerp(low, high, held);
    return control.is_whole() ? std::round(value) : value;
}

} // namespace maxflat
