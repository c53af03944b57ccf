// The parts of the bundle's Turtle, each printed on standard output for every row of the catalogue.
#pragma once

#include <iostream>
#include <string>

namespace maxflat::ttl {

void write_plugin_manifest();
void write_editor_manifest();
void write_preset_manifest();

void write_plugins(std::string_view minor_version, std::string_view micro_version);
void write_ports();
void write_presets();

/// For text without quotes or backslashes.
inline std::string literal(std::string_view text) {
    return '"' + std::string(text) + '"';
}

/// One more statement about the subject in hand.
inline void write(std::string_view predicate, std::string_view object) {
    std::cout << " ;\n\t" << predicate << ' ' << object;
}

} // namespace maxflat::ttl
