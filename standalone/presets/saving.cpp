// lilv_state_save() needs a running plugin and writes in place, so the files are written here.
#include "standalone/presets/saving.hpp"

#include "catalogue/preset_turtle.hpp"
#include "standalone/system/file_descriptor.hpp"
#include "text/spelling.hpp"

#include <fcntl.h>

#include <cctype>
#include <vector>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

struct File {
    std::string name;
    std::string text;
};

void check(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

/// Readable, safe in any file system and URI, and different for each name by its FNV-1a hash.
std::string bundle_name(std::string_view name) {
    std::string letters;
    std::uint32_t hash = 2166136261U;
    for (const char each : name) {
        const auto byte = static_cast<unsigned char>(each);
        hash = (hash ^ byte) * 16777619U;
        letters += byte < 0x80 && std::isalnum(byte) != 0 ? each : '_';
    }
    return "Maxflat_" + letters.substr(0, 48) + '_' + std::to_string(hash) + ".lv2";
}

/// The manifest is last, so that it never names a file that is not there yet.
std::vector<File> files_of(std::string_view name, const Settings& settings) {
    std::vector<File> files;
    std::string manifest(preset_prefixes);
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        const std::string_view uri = plugin.uri;
        const std::string file = std::string(uri.substr(uri.rfind(':') + 1)) + ".ttl";
        files.push_back(
            {file, std::string(preset_prefixes) + preset_turtle({"", plugin, name}, settings)});
        manifest += manifest_entry({file, plugin, name}, file);
    }
    files.push_back({"manifest.ttl", manifest});
    return files;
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

void install(const std::vector<File>& files, const fs::path& draft, const fs::path& bundle) {
    fs::create_directories(draft);
    for (const File& file : files) {
        write_to_disk(draft / file.name, file.text);
    }
    if (fs::exists(bundle)) {
        for (const File& file : files) {
            fs::rename(draft / file.name, bundle / file.name);
        }
        fs::remove(draft);
    } else {
        fs::rename(draft, bundle);
    }
    flush_names(bundle);
    flush_names(bundle.parent_path());
}

} // namespace

fs::path save_preset_bundle(const fs::path& folder, std::string_view name,
                            const Settings& settings) {
    if (name.empty() || !is_printable(name)) {
        throw std::runtime_error("save: " + in_quotes(name) +
                                 " cannot be a name; use UTF-8 text without control characters");
    }
    fs::path bundle = folder / bundle_name(name);
    const fs::path draft = folder / (".maxflat-draft-" + std::to_string(getpid()));
    try {
        install(files_of(name, settings), draft, bundle);
    } catch (const std::system_error& error) {
        std::error_code ignored;
        fs::remove_all(draft, ignored);
        throw std::runtime_error("save: cannot write into " + in_quotes(folder.string()) + ": " +
                                 error.code().message());
    }
    return bundle;
}

} // namespace maxflat
