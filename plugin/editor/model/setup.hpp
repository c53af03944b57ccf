// What an editor is told about its plugin or client: the channels, the controls and the kind of
// filter.
#pragma once

#include "catalogue/plugins.hpp"

namespace maxflat::editor {

class PresetHost;

/// What the filter behind an editor has. The editor's controls follow from it.
struct EditorSetup {
    std::size_t channels;
    ControlSet controls;
    FilterKind kind;
    PresetHost* presets = nullptr; ///< Null in a plugin, whose host has a menu of its own.

    static constexpr EditorSetup of(const catalogue::PluginSpec& plugin) {
        return {plugin.channels, plugin.controls, plugin.kind};
    }

    [[nodiscard]] bool has(ControlId id) const { return controls.has(id); }

    bool operator==(const EditorSetup&) const = default;
};

} // namespace maxflat::editor
