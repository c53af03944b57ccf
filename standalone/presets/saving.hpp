// Writes settings to disk as a bundle of LV2 presets, one for each plugin that can load them.
#pragma once

#include "catalogue/plugins.hpp"
#include "standalone/system/folder_update.hpp"

#include <filesystem>
#include <vector>

namespace maxflat {

/// The plugin that has every control of this kind of filter.
[[nodiscard]] const catalogue::PluginSpec& most_complete_plugin(FilterKind kind) noexcept;

/// The folder name for a preset: readable, safe in any file system and URI, and different for each
/// name.
[[nodiscard]] std::string bundle_name(std::string_view name);
/// The name of this plugin's preset file in a bundle.
[[nodiscard]] std::string file_name(const catalogue::PluginSpec& plugin);

/// Writes the bundle, with a preset for each plugin that the settings suit, and any other files.
/// Only the settings of a linear-phase filter have a `resolution`. After a failure or a power cut,
/// the bundle is whole: the old or the new. Throws std::runtime_error.
void save_bundle(const std::filesystem::path& bundle, std::string_view name,
                 const Settings& settings, FilterKind kind,
                 const std::vector<FolderFile>& others = {});

} // namespace maxflat
