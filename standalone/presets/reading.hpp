// A preset's values. Each loads as it was meant, or is named in a message.
#pragma once

#include "catalogue/plugins.hpp"
#include "standalone/control/preset_store.hpp"
#include "standalone/presets/turtle.hpp"

namespace maxflat {

/// Where a preset is, and what it is called.
struct PresetEntry {
    std::string uri;
    std::string label;
    /// The one that it was saved for.
    const catalogue::PluginSpec* plugin;
    std::filesystem::path file;
};

/// Those for our plugins that this file describes or, as a manifest, points to. One without a
/// label has none here.
[[nodiscard]] std::vector<PresetEntry> entries_in(const Turtle& turtle,
                                                  const std::filesystem::path& file);

/// From the entry's own file. Empty if it has none.
[[nodiscard]] std::string read_label(const Turtle& turtle, const PresetEntry& entry);

/// From the entry's own file. Throws std::runtime_error, naming the file, the control and the
/// cause.
[[nodiscard]] Preset read_preset(const Turtle& turtle, const PresetEntry& entry);

} // namespace maxflat
