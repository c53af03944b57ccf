// The four kinds of Filter, with the controls and the audio inputs and outputs that each one has.
#pragma once

#include "core/controls/control_set.hpp"

namespace maxflat {

enum class FilterKind : std::uint8_t { recursive, linear_phase, crossover, linear_crossover };

constexpr bool is_linear(FilterKind kind) noexcept {
    return kind == FilterKind::linear_phase || kind == FilterKind::linear_crossover;
}

constexpr bool is_crossover(FilterKind kind) noexcept {
    return kind == FilterKind::crossover || kind == FilterKind::linear_crossover;
}

/// Those of a filter that has neither modulation nor latency.
inline constexpr ControlSet filter_controls = controls_in({Group::filter, Group::mixing});
inline constexpr ControlSet modulation_controls =
    controls_in({Group::lfo, Group::envelope, Group::keyboard});
inline constexpr ControlSet crossover_controls =
    controls_in({Group::crossover, Group::band1, Group::band2, Group::band3, Group::band4}) |
    ControlSet{ControlId::enabled, ControlId::glide};

/// The controls that this kind listens to. It ignores all others.
constexpr ControlSet controls_of(FilterKind kind) noexcept {
    if (is_linear(kind)) {
        return (is_crossover(kind) ? crossover_controls : filter_controls) |
               ControlSet{ControlId::resolution};
    }
    return is_crossover(kind) ? crossover_controls : filter_controls | modulation_controls;
}

/// A bus is one signal with all its channels. There is one input bus. The main output is bus 0,
/// and a crossover's bands follow it, whether they are in use or not.
struct AudioLayout {
    std::size_t channels;
    std::size_t output_buses;

    constexpr AudioLayout(FilterKind kind, std::size_t channel_count) noexcept
        : channels(channel_count), output_buses(is_crossover(kind) ? 1 + max_bands : 1) {}

    [[nodiscard]] constexpr std::size_t inputs() const noexcept { return channels; }
    [[nodiscard]] constexpr std::size_t outputs() const noexcept { return output_buses * channels; }

    /// The place of this channel of this bus among the outputs.
    [[nodiscard]] constexpr std::size_t output(std::size_t bus,
                                               std::size_t channel) const noexcept {
        return bus * channels + channel;
    }
};

} // namespace maxflat
