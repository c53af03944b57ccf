// Reads presets from parsed Turtle. A value that cannot load as it was meant gets a message.
#pragma once

#include "catalogue/plugins.hpp"
#include "standalone/control/preset_store.hpp"
#include "standalone/presets/turtle.hpp"

namespace maxflat {

/// Where a preset is, and what it is called.
struct PresetEntry {
    std::string uri;
    std::string label;
    /// The plugin that it was saved for.
    const catalogue::PluginSpec* plugin;
    std::filesystem::path file;
};

/// The presets for our plugins that this file describes or, as a manifest, points to. An entry's
/// label is empty if this file does not give it.
[[nodiscard]] std::vector<PresetEntry> entries_in(const Turtle& turtle,
                                                  const std::filesystem::path& file);

/// From the entry's own file. Empty if it has none.
[[nodiscard]] std::string read_label(const Turtle& turtle, const PresetEntry& entry);

/// From the entry's own file. Throws std::runtime_error, naming the file, the control and the
/// cause.
[[nodiscard]] Preset read_preset(const Turtle& turtle, const PresetEntry& entry);

} // namespace maxflat
