// The plugins, a row each. Saved projects depend on their URIs and ports: append only.
#pragma once

#include "core/control_set.hpp"
#include "core/kinds.hpp"

#include <optional>

namespace maxflat::catalogue {

inline constexpr std::uint32_t max_plugin_channels = 2;

inline constexpr const char* editor_uri = "urn:maxflat:editor";

/// The buffer that the Turtle asks hosts for: 8192 frames in and out, and a header. Some give less.
inline constexpr std::uint32_t to_editor_bytes = 8192 * 2 * max_plugin_channels * 4 + 256;

/// Its ports are the audio inputs, the audio outputs, the two atom ports, then the controls in the
/// table's order, where a new one can follow without moving any other port.
struct PluginSpec {
    const char* uri;
    std::string_view name;
    std::uint32_t channels;
    ControlSet controls;
    FilterKind kind = FilterKind::recursive;

    [[nodiscard]] static constexpr std::uint32_t input_port(std::uint32_t channel) noexcept {
        return channel;
    }
    [[nodiscard]] constexpr std::uint32_t output_port(std::uint32_t channel) const noexcept {
        return channels + channel;
    }
    [[nodiscard]] constexpr std::uint32_t from_editor_port() const noexcept { return 2 * channels; }
    [[nodiscard]] constexpr std::uint32_t to_editor_port() const noexcept {
        return from_editor_port() + 1;
    }

    [[nodiscard]] constexpr bool has(ControlId id) const noexcept { return controls.has(id); }

    /// For a control that this plugin has().
    [[nodiscard]] constexpr std::uint32_t control_port(ControlId id) const noexcept {
        return to_editor_port() +
               static_cast<std::uint32_t>((controls & ControlSet::through(id)).size());
    }

    [[nodiscard]] constexpr std::optional<ControlId> control_at(std::uint32_t port) const noexcept {
        std::uint32_t next = to_editor_port() + 1;
        for (const Control& each : controls) {
            if (next++ == port) {
                return each.id;
            }
        }
        return std::nullopt;
    }
};

inline constexpr ControlSet filter_controls = ControlSet::through(ControlId::level);
inline constexpr ControlSet stereo_controls{ControlId::placement, ControlId::lfo_spread};

inline constexpr PluginSpec mono{"urn:maxflat:mono", "Maxflat Mono", 1,
                                 filter_controls - stereo_controls};
inline constexpr PluginSpec stereo{"urn:maxflat:stereo", "Maxflat Stereo", 2, filter_controls};
inline constexpr std::array plugins{mono, stereo};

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
