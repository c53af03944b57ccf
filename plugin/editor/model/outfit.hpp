#pragma once

#include "catalogue/plugins.hpp"

namespace maxflat::editor {

class PresetShelf;

/// What the filter behind an editor has. The editor's controls follow from it.
struct Outfit {
    std::size_t channels;
    ControlSet controls;
    FilterKind kind;
    PresetShelf* presets = nullptr; ///< Null in a plugin, whose host has a menu of its own.

    static constexpr Outfit of(const catalogue::PluginSpec& plugin) {
        return {plugin.channels, plugin.controls, plugin.kind};
    }

    [[nodiscard]] bool has(ControlId id) const { return controls.has(id); }

    bool operator==(const Outfit&) const = default;
};

} // namespace maxflat::editor
