// Prints the bundle's Turtle: the text files from which a host learns what plugins, ports and
// presets there are, without loading any code. The build runs this, so they always fit the code.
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

/// Adds a statement about the subject that was printed last.
inline void write(std::string_view predicate, std::string_view object) {
    std::cout << " ;\n\t" << predicate << ' ' << object;
}

} // namespace maxflat::ttl
