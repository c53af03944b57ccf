// lilv_state_save() needs a running plugin and writes in place, so the files are written here.
#include "standalone/presets/saving.hpp"

#include "catalogue/preset_turtle.hpp"
#include "catalogue/presets.hpp"
#include "text/spelling.hpp"

#include <algorithm>
#include <cctype>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

std::vector<FolderFile> preset_files(std::string_view name, const Settings& settings,
                                     FilterKind kind) {
    const ControlSet omitted = is_linear(kind) ? ControlSet() : ControlSet{ControlId::resolution};
    std::vector<FolderFile> files;
    std::string manifest(preset_prefixes);
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        const std::string file = file_name(plugin);
        if (catalogue::suits(plugin, settings, kind)) {
            files.push_back({file, std::string(preset_prefixes) +
                                       preset_turtle({"", plugin, name}, settings, omitted)});
            manifest += manifest_entry({file, plugin, name}, file);
        } else {
            files.push_back(
                {file, std::nullopt}); // An earlier preset of this name may have had it.
        }
    }
    files.push_back({"manifest.ttl", manifest});
    return files;
}

} // namespace

const catalogue::PluginSpec& most_complete_plugin(FilterKind kind) noexcept {
    const auto rank = [&](const catalogue::PluginSpec& plugin) {
        return std::pair(plugin.kind == kind, plugin.controls.size());
    };
    return *std::max_element(catalogue::plugins.begin(), catalogue::plugins.end(),
                             [&](auto& a, auto& b) { return rank(a) < rank(b); });
}

std::string bundle_name(std::string_view name) {
    std::string letters;
    std::uint32_t hash = 2166136261U; // FNV-1a
    for (const char each : name) {
        const auto byte = static_cast<unsigned char>(each);
        hash = (hash ^ byte) * 16777619U;
        letters += byte < 0x80 && std::isalnum(byte) != 0 ? each : '_';
    }
    return "Maxflat_" + letters.substr(0, 48) + '_' + std::to_string(hash) + ".lv2";
}

std::string file_name(const catalogue::PluginSpec& plugin) {
    const std::string_view uri = plugin.uri;
    return std::string(uri.substr(uri.rfind(':') + 1)) + ".ttl";
}

void save_bundle(const fs::path& bundle, std::string_view name, const Settings& settings,
                 FilterKind kind, const std::vector<FolderFile>& others) {
    std::vector<FolderFile> files = preset_files(name, settings, kind);
    files.insert(files.end(), others.begin(), others.end());
    try {
        update_folder(bundle, files);
    } catch (const std::system_error& error) {
        throw std::runtime_error("save: cannot write into " +
                                 in_quotes(bundle.parent_path().string()) + ": " +
                                 error.code().message());
    }
}

} // namespace maxflat
