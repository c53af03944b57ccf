// What `enabled`, `invert`, `mix` and `level` come to in a linear-phase filter.
#pragma once

#include "core/controls/settings.hpp"
#include "core/design/gains.hpp"
#include "core/design/maths.hpp"

namespace maxflat::linear {

/// Of the filtered signal and of the delayed one. Takes the switches from `settings`, and each
/// continuous control from `value_of(id)`. The all-pass is a plain delay, so it counts as dry.
template <class ValueOf>
Gains gains_of(const Settings& settings, ValueOf value_of) noexcept {
    if (!settings.enabled()) {
        return {0, 1};
    }
    const auto [wet, dry] =
        Gains::of(value_of(ControlId::mix), amplitude_of(value_of(ControlId::level)));
    const double turned = settings.invert() ? -wet : wet;
    return settings.type() == Type::allpass ? Gains{0, dry + turned} : Gains{turned, dry};
}

} // namespace maxflat::linear
