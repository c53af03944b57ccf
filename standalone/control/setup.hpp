// What is fixed when the client starts: the kind of filter and its channels.
#pragma once

#include "core/controls/control_set.hpp"
#include "core/curves.hpp"

namespace maxflat {

/// What stays as it is while the filter runs. Failed checks throw BadValue.
struct ClientSetup {
    std::size_t channels = 2;
    FilterKind kind = FilterKind::recursive;
    bool has_sidechain = false;

    [[nodiscard]] bool is_linear() const noexcept { return kind == FilterKind::linear_phase; }

    /// The controls of this kind of filter, with any number of channels.
    [[nodiscard]] ControlSet controls() const noexcept;

    /// Whether the control can have an effect with this kind and these channels.
    [[nodiscard]] bool has(ControlId id) const noexcept;

    /// Refuses a value that needs other channels, or the other kind of filter.
    void check(ControlId id, float value) const;

    /// Refuses settings that would not sound as they should.
    void check(const Settings& settings) const;

    /// Refuses what goes by this name, if the filter has no modulation.
    void check_modulation(std::string_view name) const;
};

} // namespace maxflat
