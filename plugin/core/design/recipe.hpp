#pragma once

#include "core/settings.hpp"

namespace maxflat {

/// Everything that decides the filter itself, at one instant of a glide.
template <class Real>
struct BasicRecipe {
    Type type;
    Family family;
    int order;
    bool match;
    bool is_inverted;
    /// Whether a crossover's high-pass keeps its polarity: on mid or side, turning it would swap
    /// the channels.
    bool stays_upright;
    Real frequency_hz;
    Real resonance_db;
    Real width_octaves;
    Real gain_db;
    Real ripple_db;
    Real rejection_db;

    bool operator==(const BasicRecipe&) const = default;

    /// The same switches, with `convert` of each continuous control.
    template <class Convert>
    [[nodiscard]] auto map(Convert convert) const noexcept {
        return BasicRecipe<decltype(convert(gain_db))>{type,
                                                       family,
                                                       order,
                                                       match,
                                                       is_inverted,
                                                       stays_upright,
                                                       convert(frequency_hz),
                                                       convert(resonance_db),
                                                       convert(width_octaves),
                                                       convert(gain_db),
                                                       convert(ripple_db),
                                                       convert(rejection_db)};
    }
};

using Recipe = BasicRecipe<double>;

/// Takes the switches from `settings`, and each continuous control from `value_of(id)`.
template <class ValueOf>
Recipe recipe_of(const Settings& settings, ValueOf value_of) noexcept {
    // An all-pass is flat already, and the extra poles of `match` would only delay it.
    const bool match = settings.match() && settings.type() != Type::allpass;
    const Placement placement = settings.placement();
    return {settings.type(),
            settings.family(),
            settings.order(),
            match,
            settings.invert(),
            placement == Placement::mid || placement == Placement::side,
            value_of(ControlId::frequency),
            value_of(ControlId::resonance),
            value_of(ControlId::width),
            value_of(ControlId::gain),
            value_of(ControlId::ripple),
            value_of(ControlId::rejection)};
}

inline Recipe recipe_of(const Settings& settings) noexcept {
    return recipe_of(settings, [&](ControlId id) -> double { return settings[id]; });
}

} // namespace maxflat
