// The plugins' URIs and port layout. Saved projects depend on both: append only.
#pragma once

#include "core/controls.hpp"

#include <algorithm>
#include <optional>

namespace maxflat::lv2 {

inline constexpr std::uint32_t max_plugin_channels = 2;

inline constexpr const char* editor_uri = "urn:maxflat:editor";

/// The buffer that the Turtle asks hosts for: 8192 frames in and out, and a header. Some give less.
inline constexpr std::uint32_t to_editor_bytes = 8192 * 2 * max_plugin_channels * 4 + 256;

/// Audio inputs, audio outputs, the editor's two atom ports, then the controls in the table's
/// order, where a new one can follow without moving any other port.
struct Layout {
    const char* uri;
    std::uint32_t channels;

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

    [[nodiscard]] constexpr bool has(ControlId id) const noexcept {
        return id != ControlId::placement || channels == 2;
    }

    /// For a control that this plugin has().
    [[nodiscard]] constexpr std::uint32_t control_port(ControlId id) const noexcept {
        const auto before = std::count_if(controls.begin(), controls.begin() + index_of(id),
                                          [this](const Control& each) { return has(each.id); });
        return to_editor_port() + 1 + static_cast<std::uint32_t>(before);
    }

    [[nodiscard]] constexpr std::optional<ControlId> control_at(std::uint32_t port) const noexcept {
        std::uint32_t next = to_editor_port() + 1;
        for (const Control& each : controls) {
            if (has(each.id) && next++ == port) {
                return each.id;
            }
        }
        return std::nullopt;
    }
};

inline constexpr Layout mono{"urn:maxflat:mono", 1};
inline constexpr Layout stereo{"urn:maxflat:stereo", 2};
inline constexpr std::array layouts{mono, stereo};

/// Null for a URI that is not ours.
constexpr const Layout* find_layout(std::string_view uri) noexcept {
    for (const Layout& candidate : layouts) {
        if (uri == candidate.uri) {
            return &candidate;
        }
    }
    return nullptr;
}

} // namespace maxflat::lv2
