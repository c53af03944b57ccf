// Scans LV2 folders for the presets of our plugins.
#pragma once

#include "standalone/presets/reading.hpp"

#include <set>

namespace maxflat {

/// Where presets are saved: ~/.lv2. Empty if there is no home.
[[nodiscard]] std::filesystem::path user_folder();

/// The presets for our plugins in some bundles or files.
class PresetIndex {
public:
    /// Every bundle where hosts look, and the factory's, installed or only built. It reads only
    /// those that name our plugins, and what is wrong with one is among the errors().
    [[nodiscard]] static PresetIndex installed();

    /// Takes the path of a preset's file, a bundle or its manifest. Throws std::runtime_error.
    void add(const std::filesystem::path& path);

    [[nodiscard]] const std::vector<PresetEntry>& entries() const noexcept { return entries_; }
    /// One line for each file that could not be read.
    [[nodiscard]] const std::set<std::string>& errors() const noexcept { return errors_; }

    /// Throws std::runtime_error.
    [[nodiscard]] Preset read(const PresetEntry& entry);

private:
    void add_if_ours(const std::filesystem::path& bundle);
    const Turtle& parsed(const std::filesystem::path& file);

    std::vector<PresetEntry> entries_;
    std::set<std::string> errors_;
    std::map<std::filesystem::path, Turtle> files_;
};

} // namespace maxflat
