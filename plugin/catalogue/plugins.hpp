// The catalogue: each plugin's URI, kind and ports. The plugins, their editor and their Turtle all
// read it. Saved projects depend on the URIs and on the ports' indices: append only.
#pragma once

#include "catalogue/control_ports.hpp"
#include "core/controls/kind.hpp"
#include "core/controls/limits.hpp"
#include "core/controls/settings.hpp"

#include <algorithm>
#include <optional>

namespace maxflat::catalogue {

inline constexpr const char* editor_uri = "urn:maxflat:editor";

/// The longest block that the editor can be sent whole, and the buffer that hosts are asked for:
/// two channels in and out, and the rest of the messages.
inline constexpr std::uint32_t to_editor_frames = 8192;
inline constexpr std::uint32_t to_editor_bytes = sizeof(float) * 4 * to_editor_frames + 2048;

/// One plugin. Its ports are the audio inputs, the audio outputs, any side-chain, the atom ports,
/// the controls, and then any latency; the functions give their indices.
struct PluginSpec {
    const char* uri;
    std::string_view name;
    std::uint32_t channels;
    std::span<const ControlId> control_ports;
    ControlSet controls = ControlSet(control_ports);
    FilterKind kind = FilterKind::recursive;
    std::uint32_t sidechain_channels = 0;
    /// What the atom input takes besides the editor's requests.
    bool takes_position = false;
    bool takes_midi = false;
    std::string_view comment{};

    [[nodiscard]] constexpr AudioLayout layout() const noexcept { return {kind, channels}; }

    [[nodiscard]] static constexpr std::uint32_t input_port(std::uint32_t channel) noexcept {
        return channel;
    }
    [[nodiscard]] constexpr std::uint32_t output_port(std::size_t output) const noexcept {
        return static_cast<std::uint32_t>(layout().inputs() + output);
    }
    [[nodiscard]] constexpr std::uint32_t sidechain_port(std::uint32_t channel) const noexcept {
        return output_port(layout().outputs()) + channel;
    }
    [[nodiscard]] constexpr std::uint32_t audio_ports() const noexcept {
        return sidechain_port(sidechain_channels);
    }
    /// A host must connect this many. It may leave out a side-chain, and any output of a crossover.
    [[nodiscard]] constexpr std::uint32_t required_audio_ports() const noexcept {
        return is_crossover(kind) ? output_port(0) : sidechain_port(0);
    }

    [[nodiscard]] constexpr std::uint32_t from_editor_port() const noexcept {
        return audio_ports();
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
        return first_control_port() +
               static_cast<std::uint32_t>(
                   std::find(control_ports.begin(), control_ports.end(), id) -
                   control_ports.begin());
    }

    [[nodiscard]] constexpr std::optional<ControlId> control_at(std::uint32_t port) const noexcept {
        const std::uint32_t index = port - first_control_port();
        return index < control_ports.size() ? std::optional(control_ports[index]) : std::nullopt;
    }

    [[nodiscard]] constexpr bool reports_latency() const noexcept { return is_linear(kind); }
    /// For a plugin that reports_latency(). A new control of such a plugin must go after this port.
    [[nodiscard]] constexpr std::uint32_t latency_port() const noexcept {
        return first_control_port() + static_cast<std::uint32_t>(controls.size());
    }
};

/// Those that need two channels.
inline constexpr ControlSet stereo_controls{ControlId::placement, ControlId::lfo_spread};

inline constexpr PluginSpec mono{
    .uri = "urn:maxflat:mono",
    .name = "Maxflat Mono",
    .channels = 1,
    .control_ports = ports::mono,
    .takes_position = true,
    .comment = "A resonant Butterworth filter and its classical relatives, 6 to 192 dB/oct.",
};

inline constexpr PluginSpec stereo{
    .uri = "urn:maxflat:stereo",
    .name = "Maxflat Stereo",
    .channels = 2,
    .control_ports = ports::stereo,
    .takes_position = true,
    .comment = mono.comment,
};

inline constexpr PluginSpec keyed{
    .uri = "urn:maxflat:keyed",
    .name = "Maxflat Keyed",
    .channels = 2,
    .control_ports = ports::keyed,
    .sidechain_channels = 2,
    .takes_position = true,
    .takes_midi = true,
    .comment = "The stereo filter, with a cutoff that also follows a side-chain and MIDI notes.",
};

inline constexpr PluginSpec linear_mono{
    .uri = "urn:maxflat:linear-mono",
    .name = "Maxflat Linear Mono",
    .channels = 1,
    .control_ports = ports::linear_mono,
    .kind = FilterKind::linear_phase,
    .comment = "The same curves with no phase shift, at the price of latency.",
};

inline constexpr PluginSpec linear_stereo{
    .uri = "urn:maxflat:linear-stereo",
    .name = "Maxflat Linear Stereo",
    .channels = 2,
    .control_ports = ports::linear_stereo,
    .kind = FilterKind::linear_phase,
    .comment = linear_mono.comment,
};

inline constexpr PluginSpec crossover{
    .uri = "urn:maxflat:crossover",
    .name = "Maxflat Crossover",
    .channels = 2,
    .control_ports = ports::crossover,
    .kind = FilterKind::crossover,
    .comment = "Splits a signal into two to four bands that add up flat. The sum comes out first.",
};

inline constexpr PluginSpec linear_crossover{
    .uri = "urn:maxflat:linear-crossover",
    .name = "Maxflat Linear Crossover",
    .channels = 2,
    .control_ports = ports::linear_crossover,
    .kind = FilterKind::linear_crossover,
    .comment = "The crossover with no phase shift: its bands add up to the delayed input itself.",
};

inline constexpr std::array plugins{mono,          stereo,    keyed,           linear_mono,
                                    linear_stereo, crossover, linear_crossover};

inline constexpr std::uint32_t max_audio_ports = [] {
    std::uint32_t most = 0;
    for (const PluginSpec& plugin : plugins) {
        most = std::max(most, plugin.audio_ports());
    }
    return most;
}();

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
