// Settings holds one value for every control.
#pragma once

#include "core/controls/control_set.hpp"

namespace maxflat {

/// A valid value for every control. Floats, as on the ports, so that the plugin, the standalone and
/// a preset mean exactly the same filter. Everything here is safe on the audio thread.
class Settings {
public:
    constexpr Settings() noexcept {
        for (const Control& each : controls) {
            values_[index_of(each.id)] = each.default_value;
        }
    }

    /// Takes any value: out of range is clamped, a toggle is on above 0, other whole numbers are
    /// rounded, and NaN means the default.
    Settings& set(ControlId id, double value) noexcept;
    Settings& set(Type value) noexcept { return set(ControlId::type, static_cast<int>(value)); }
    Settings& set(Family value) noexcept { return set(ControlId::family, static_cast<int>(value)); }
    Settings& set(Placement value) noexcept {
        return set(ControlId::placement, static_cast<int>(value));
    }
    Settings& set(LfoShape value) noexcept {
        return set(ControlId::lfo_shape, static_cast<int>(value));
    }
    Settings& set(EnvelopeSource value) noexcept {
        return set(ControlId::envelope_source, static_cast<int>(value));
    }

    /// Takes these controls from `other`. Returns those that have changed.
    ControlSet copy(const Settings& other, ControlSet which) noexcept {
        ControlSet changed;
        for (const Control& each : which) {
            if ((*this)[each.id] != other[each.id]) {
                values_[index_of(each.id)] = other[each.id];
                changed.add(each.id);
            }
        }
        return changed;
    }

    [[nodiscard]] float operator[](ControlId id) const noexcept { return values_[index_of(id)]; }
    [[nodiscard]] bool enabled() const noexcept { return whole(ControlId::enabled) != 0; }
    [[nodiscard]] bool match() const noexcept { return whole(ControlId::match) != 0; }
    [[nodiscard]] int order() const noexcept { return whole(ControlId::order); }
    [[nodiscard]] Type type() const noexcept { return static_cast<Type>(whole(ControlId::type)); }
    [[nodiscard]] Family family() const noexcept {
        return static_cast<Family>(whole(ControlId::family));
    }
    [[nodiscard]] Placement placement() const noexcept {
        return static_cast<Placement>(whole(ControlId::placement));
    }

    [[nodiscard]] bool invert() const noexcept { return whole(ControlId::invert) != 0; }
    [[nodiscard]] bool lfo_restart() const noexcept { return whole(ControlId::lfo_restart) != 0; }
    [[nodiscard]] LfoShape lfo_shape() const noexcept {
        return static_cast<LfoShape>(whole(ControlId::lfo_shape));
    }
    [[nodiscard]] const CycleLength& lfo_sync() const noexcept {
        return cycle_lengths[whole(ControlId::lfo_sync)];
    }
    [[nodiscard]] EnvelopeSource envelope_source() const noexcept {
        return static_cast<EnvelopeSource>(whole(ControlId::envelope_source));
    }
    [[nodiscard]] const Resolution& resolution() const noexcept {
        return resolutions[whole(ControlId::resolution)];
    }

    [[nodiscard]] std::size_t bands() const noexcept {
        return static_cast<std::size_t>(whole(ControlId::bands));
    }
    /// For a control that is_whole().
    [[nodiscard]] int whole(ControlId id) const noexcept { return static_cast<int>((*this)[id]); }

    bool operator==(const Settings&) const = default;

private:
    std::array<float, controls.size()> values_{};
};

/// Where a value lies along its control's travel, from 0 to 1.
[[nodiscard]] double position_of(const Control& control, double value) noexcept;

/// The inverse of position_of(); a position beyond 0 to 1 is clamped.
[[nodiscard]] double value_at(const Control& control, double position) noexcept;

} // namespace maxflat
