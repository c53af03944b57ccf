// What is fixed when the client starts: the kind of filter, its channels and its bands.
#pragma once

#include "core/controls/kind.hpp"
#include "core/controls/settings.hpp"

namespace maxflat {

/// Failed checks throw BadValue.
struct ClientSetup {
    std::size_t channels = 2;
    FilterKind kind = FilterKind::recursive;
    bool has_sidechain = false;
    /// Of a crossover, whose loudspeakers may be wired to them; 0 for a filter.
    std::size_t bands = 0;

    [[nodiscard]] bool is_linear() const noexcept { return maxflat::is_linear(kind); }
    [[nodiscard]] bool is_crossover() const noexcept { return maxflat::is_crossover(kind); }
    [[nodiscard]] bool has_modulation() const noexcept {
        return controls_of(kind).has_any(modulation_controls);
    }

    [[nodiscard]] AudioLayout layout() const noexcept { return {kind, channels}; }
    /// Those of the layout's output buses that have ports: the main output, then each band.
    [[nodiscard]] std::size_t buses_in_use() const noexcept { return 1 + bands; }

    /// Every control at its default, but for `bands`.
    [[nodiscard]] Settings initial_settings() const noexcept;

    /// The controls of this kind of filter with these bands, and any number of channels.
    [[nodiscard]] ControlSet controls() const noexcept;

    /// Whether the control can have an effect with this kind, these bands and these channels.
    [[nodiscard]] bool has(ControlId id) const noexcept;

    /// Whether a flag or command may name it: those of controls(), with or without linear phase.
    [[nodiscard]] bool accepts(ControlId id) const noexcept;

    /// Refuses a control that it does not accept, under the name that the user gave.
    void check_accepted(std::string_view name, ControlId id) const;

    /// Also refuses a value that needs other channels, other bands or modulation.
    void check(ControlId id, float value) const;

    /// Refuses settings that would not sound as they should.
    void check(const Settings& settings) const;

    /// Refuses what goes by this name, if the filter has no modulation.
    void check_modulation(std::string_view name) const;

    /// Refuses what goes by this name, unless there is a band of this number, from 1.
    void check_band(std::string_view name, std::size_t number) const;
};

} // namespace maxflat
