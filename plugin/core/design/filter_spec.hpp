// The input of a design: the controls that shape a filter, as plain numbers.
#pragma once

#include "core/controls/relevance.hpp"

namespace maxflat {

/// Everything that decides the filter itself, at one instant of a glide.
template <class Real>
struct BasicFilterSpec {
    Type type;
    Family family;
    int order;
    bool match = false;
    bool is_inverted = false;
    /// Whether a crossover's high-pass keeps its polarity: on mid or side, turning it would swap
    /// the channels.
    bool keeps_polarity = false;
    Real frequency_hz{};
    Real resonance_db{};
    Real width_octaves{};
    Real gain_db{};
    Real ripple_db{};
    Real rejection_db{};

    bool operator==(const BasicFilterSpec&) const = default;

    /// The same switches, with `convert` of each continuous control.
    template <class Convert>
    [[nodiscard]] auto map(Convert convert) const noexcept {
        return BasicFilterSpec<decltype(convert(gain_db))>{type,
                                                           family,
                                                           order,
                                                           match,
                                                           is_inverted,
                                                           keeps_polarity,
                                                           convert(frequency_hz),
                                                           convert(resonance_db),
                                                           convert(width_octaves),
                                                           convert(gain_db),
                                                           convert(ripple_db),
                                                           convert(rejection_db)};
    }
};

using FilterSpec = BasicFilterSpec<double>;

/// Takes the switches from `settings`, and each continuous control from `value_of(id)`.
template <class ValueOf>
FilterSpec spec_of(const Settings& settings, ValueOf value_of) noexcept {
    const bool match = settings.match() && is_relevant(ControlId::match, settings);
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

inline FilterSpec spec_of(const Settings& settings) noexcept {
    return spec_of(settings, [&](ControlId id) -> double { return settings[id]; });
}

} // namespace maxflat
