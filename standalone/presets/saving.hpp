#pragma once

#include "core/settings.hpp"

#include <filesystem>

namespace maxflat {

/// Writes a bundle into the folder, with one preset for each plugin, and returns its path. After a
/// failure or a power cut, each is whole: the old or the new. Throws std::runtime_error.
std::filesystem::path save_preset_bundle(const std::filesystem::path& folder, std::string_view name,
                                         const Settings& settings);

} // namespace maxflat
