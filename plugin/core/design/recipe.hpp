#pragma once

#include "core/settings.hpp"

namespace maxflat {

/// Everything that decides the filter itself, at one instant of a glide.
struct Recipe {
    Type type;
    Family family;
    int order;
    bool match;
    double frequency_hz;
    double resonance_db;
    double width_octaves;
    double gain_db;
    double ripple_db;
    double rejection_db;
};

/// Takes the switches from `settings`, and each continuous control from `value_of(id)`.
template <class ValueOf>
Recipe recipe_of(const Settings& settings, ValueOf value_of) noexcept {
    return {settings.type(), settings.family(), settings.order(),
            // An all-pass is flat already, and the extra poles of `match` would only delay it.
            settings.match() && settings.type() != Type::allpass, value_of(ControlId::frequency),
            value_of(ControlId::resonance), value_of(ControlId::width), value_of(ControlId::gain),
            value_of(ControlId::ripple), value_of(ControlId::rejection)};
}

inline Recipe recipe_of(const Settings& settings) noexcept {
    return recipe_of(settings, [&](ControlId id) -> double { return settings[id]; });
}

} // namespace maxflat
