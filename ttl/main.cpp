// write-turtle FILE VERSION [editor]: prints that file of the bundle.
#include "ttl/turtle.hpp"

namespace maxflat::ttl {
namespace {

bool write_file(std::string_view file, std::string_view version, bool has_editor) {
    if (file == "manifest.ttl") {
        write_plugin_manifest();
        if (has_editor) {
            write_editor_manifest();
        }
        write_preset_manifest();
    } else if (file == "plugins.ttl") {
        const std::size_t point = version.find('.');
        write_plugins(version.substr(0, point), version.substr(point + 1));
    } else if (file == "ports.ttl") {
        write_ports();
    } else if (file == "presets.ttl") {
        write_presets();
    } else {
        return false;
    }
    return std::cout.flush().good();
}

} // namespace
} // namespace maxflat::ttl

int main(int count, char** arguments) {
    return count >= 3 && maxflat::ttl::write_file(arguments[1], arguments[2], count > 3) ? 0 : 1;
}
