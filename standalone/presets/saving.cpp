// lilv_state_save() needs a running plugin and writes in place, so the files are written here.
#include "standalone/presets/saving.hpp"

#include "catalogue/preset_turtle.hpp"
#include "catalogue/presets.hpp"
#include "standalone/system/file_descriptor.hpp"
#include "text/spelling.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cctype>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

void check(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

void write_to_disk(const fs::path& path, std::string_view text) {
    const FileDescriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    check(file.get() >= 0);
    while (!text.empty()) {
        const ssize_t size = write(file.get(), text.data(), text.size());
        check(size >= 0);
        text.remove_prefix(static_cast<std::size_t>(size));
    }
    check(fsync(file.get()) == 0);
}

/// Not every file system can do this, and the files are safe by now either way.
void flush_names(const fs::path& folder) {
    fsync(FileDescriptor(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)).get());
}

void install(const std::vector<BundleFile>& files, const fs::path& draft, const fs::path& bundle) {
    fs::create_directories(draft);
    for (const BundleFile& file : files) {
        write_to_disk(draft / file.name, file.text);
    }
    if (fs::exists(bundle)) {
        for (const BundleFile& file : files) {
            fs::rename(draft / file.name, bundle / file.name);
        }
        fs::remove(draft);
    } else {
        fs::rename(draft, bundle);
    }
    flush_names(bundle);
    flush_names(bundle.parent_path());
}

/// The manifest is last, so that it never names a file that is not there yet.
std::vector<BundleFile> preset_files(std::string_view name, const Settings& settings,
                                     FilterKind kind) {
    const ControlSet omitted =
        kind == FilterKind::linear_phase ? ControlSet() : ControlSet{ControlId::resolution};
    std::vector<BundleFile> files;
    std::string manifest(preset_prefixes);
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        if (catalogue::suits(plugin, settings)) {
            const std::string file = file_name(plugin);
            files.push_back({file, std::string(preset_prefixes) +
                                       preset_turtle({"", plugin, name}, settings, omitted)});
            manifest += manifest_entry({file, plugin, name}, file);
        }
    }
    files.push_back({"manifest.ttl", manifest});
    return files;
}

/// An earlier preset of this name may have suited more plugins.
void remove_unsuited_files(const fs::path& bundle, const Settings& settings) {
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        if (std::error_code ignored; !catalogue::suits(plugin, settings)) {
            fs::remove(bundle / file_name(plugin), ignored);
        }
    }
}

} // namespace

const catalogue::PluginSpec& fullest_plugin(FilterKind kind) noexcept {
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
                 FilterKind kind, std::vector<BundleFile> others) {
    for (BundleFile& file : preset_files(name, settings, kind)) {
        others.push_back(std::move(file));
    }
    const fs::path draft = bundle.parent_path() / (".maxflat-draft-" + std::to_string(getpid()));
    try {
        install(others, draft, bundle);
    } catch (const std::system_error& error) {
        std::error_code ignored;
        fs::remove_all(draft, ignored);
        throw std::runtime_error("save: cannot write into " +
                                 in_quotes(bundle.parent_path().string()) + ": " +
                                 error.code().message());
    }
    remove_unsuited_files(bundle, settings);
}

} // namespace maxflat
