// Writes an LV2 preset as Turtle, the text format of LV2's descriptions. It serves the factory
// presets and those that a user saves.
#pragma once

#include "catalogue/plugins.hpp"
#include "core/controls/settings.hpp"

#include <string>

namespace maxflat {

struct PresetHeading {
    /// May be relative; empty means the file that it stands in.
    std::string uri;
    const catalogue::PluginSpec& plugin;
    std::string_view label;
    std::string_view comment{};
};

/// What the two below need at the top of their file.
inline constexpr std::string_view preset_prefixes =
    "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
    "@prefix pset: <http://lv2plug.in/ns/ext/presets#> .\n"
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";

/// With a value for every control that the plugin has, but for those omitted.
[[nodiscard]] std::string preset_turtle(const PresetHeading& heading, const Settings& settings,
                                        ControlSet omitted = {});

/// What a bundle's manifest says, so that hosts find the preset in this file.
[[nodiscard]] std::string manifest_entry(const PresetHeading& heading, std::string_view file);

} // namespace maxflat
