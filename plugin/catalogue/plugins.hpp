// The plugins, a row each. Saved projects depend on their URIs and ports: append only.
#pragma once

#include "core/control_set.hpp"
#include "core/kinds.hpp"

#include <optional>

namespace maxflat::catalogue {

inline constexpr std::uint32_t max_plugin_channels = 2;

inline constexpr const char* editor_uri = "urn:maxflat:editor";

/// The buffer that the Turtle asks hosts for: 8192 frames in and out, and the rest of the messages.
/// Some give less.
inline constexpr std::uint32_t to_editor_bytes = 8192 * 2 * max_plugin_channels * 4 + 512;

/// Its ports are the audio inputs, the audio outputs, any side-chain, the atom ports, the
/// controls in the table's order, and then any latency.
struct PluginSpec {
    const char* uri;
    std::string_view name;
    std::uint32_t channels;
    ControlSet controls;
    FilterKind kind = FilterKind::recursive;
    std::uint32_t sidechain_channels = 0;
    /// What the atom input takes besides the editor's requests.
    bool takes_position = false;
    bool takes_midi = false;
    std::string_view comment{};

    [[nodiscard]] static constexpr std::uint32_t input_port(std::uint32_t channel) noexcept {
        return channel;
    }
    [[nodiscard]] constexpr std::uint32_t output_port(std::uint32_t channel) const noexcept {
        return channels + channel;
    }
    [[nodiscard]] constexpr std::uint32_t sidechain_port(std::uint32_t channel) const noexcept {
        return 2 * channels + channel;
    }
    [[nodiscard]] constexpr std::uint32_t from_editor_port() const noexcept {
        return sidechain_port(sidechain_channels);
    }
    [[nodiscard]] constexpr std::uint32_t to_editor_port() const noexcept {
        return from_editor_port() + 1;
    }
    /// Ardour sends a port that takes MIDI no position on an audio track, so it needs a second.
    [[nodiscard]] constexpr bool has_transport_port() const noexcept {
        return takes_position && takes_midi;
    }
    [[nodiscard]] constexpr std::uint32_t transport_port() const noexcept {
        return to_editor_port() + 1;
    }
    [[nodiscard]] constexpr std::uint32_t first_control_port() const noexcept {
        return transport_port() + (has_transport_port() ? 1 : 0);
    }

    [[nodiscard]] constexpr bool has(ControlId id) const noexcept { return controls.has(id); }

    /// For a control that this plugin has().
    [[nodiscard]] constexpr std::uint32_t control_port(ControlId id) const noexcept {
        return first_control_port() - 1 +
               static_cast<std::uint32_t>((controls & ControlSet::through(id)).size());
    }

    [[nodiscard]] constexpr std::optional<ControlId> control_at(std::uint32_t port) const noexcept {
        std::uint32_t next = first_control_port();
        for (const Control& each : controls) {
            if (next++ == port) {
                return each.id;
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] constexpr bool reports_latency() const noexcept {
        return has(ControlId::resolution);
    }
    /// For a plugin that reports_latency().
    [[nodiscard]] constexpr std::uint32_t latency_port() const noexcept {
        return first_control_port() + static_cast<std::uint32_t>(controls.size());
    }
};

/// Those that need two channels.
inline constexpr ControlSet stereo_controls{ControlId::placement, ControlId::lfo_spread};
inline constexpr ControlSet recursive_controls =
    ControlSet::through(ControlId::envelope_sensitivity);
inline constexpr ControlSet linear_controls =
    ControlSet::through(ControlId::invert) | ControlSet{ControlId::resolution};

inline constexpr PluginSpec mono{
    .uri = "urn:maxflat:mono",
    .name = "Maxflat Mono",
    .channels = 1,
    .controls = recursive_controls - stereo_controls,
    .takes_position = true,
    .comment = "A resonant Butterworth filter and its classical relatives, 6 to 192 dB/oct.",
};

inline constexpr PluginSpec stereo{
    .uri = "urn:maxflat:stereo",
    .name = "Maxflat Stereo",
    .channels = 2,
    .controls = recursive_controls,
    .takes_position = true,
    .comment = mono.comment,
};

inline constexpr PluginSpec keyed{
    .uri = "urn:maxflat:keyed",
    .name = "Maxflat Keyed",
    .channels = 2,
    .controls = ControlSet::through(ControlId::lfo_restart),
    .sidechain_channels = 2,
    .takes_position = true,
    .takes_midi = true,
    .comment = "The stereo filter, with a cutoff that also follows a side-chain and MIDI notes.",
};

inline constexpr PluginSpec linear_mono{
    .uri = "urn:maxflat:linear-mono",
    .name = "Maxflat Linear Mono",
    .channels = 1,
    .controls = linear_controls - stereo_controls,
    .kind = FilterKind::linear_phase,
    .comment = "The same curves with no phase shift, at the price of latency.",
};

inline constexpr PluginSpec linear_stereo{
    .uri = "urn:maxflat:linear-stereo",
    .name = "Maxflat Linear Stereo",
    .channels = 2,
    .controls = linear_controls,
    .kind = FilterKind::linear_phase,
    .comment = linear_mono.comment,
};

/// The bundle's descriptors, Turtle and presets all follow from this list.
inline constexpr std::array plugins{mono, stereo, keyed, linear_mono, linear_stereo};

/// Null for a URI that is not ours.
constexpr const PluginSpec* find_plugin(std::string_view uri) noexcept {
    for (const PluginSpec& candidate : plugins) {
        if (uri == candidate.uri) {
            return &candidate;
        }
    }
    return nullptr;
}

} // namespace maxflat::catalogue
