#include "standalone/presets/index.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

/// The LV2 standard's system folders, and those that distributions use instead.
constexpr const char* usual_path = "/usr/local/lib/lv2:/usr/local/lib64/lv2:/usr/lib/lv2:"
                                   "/usr/lib64/lv2:/usr/" MAXFLAT_LIBDIR "/lv2";

std::string variable(const std::string& name) {
    const char* value = std::getenv(name.c_str());
    return value != nullptr ? value : "";
}

/// Hosts take "~" and "$NAME" in LV2_PATH.
fs::path expanded(std::string folder) {
    if (folder == "~" || folder.starts_with("~/")) {
        folder.replace(0, 1, "$HOME");
    }
    for (std::size_t start = 0; (start = folder.find('$', start)) != std::string::npos;) {
        const std::size_t end =
            folder.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_", start + 1);
        const std::string name = folder.substr(start + 1, end - start - 1);
        const std::string value = variable(name).empty() ? '$' + name : variable(name);
        folder.replace(start, name.size() + 1, value);
        start += value.size();
    }
    return folder;
}

/// An LV2_PATH that leaves out the folder that we save into must not hide what was saved.
std::vector<fs::path> search_folders() {
    std::vector<fs::path> folders{user_folder()};
    std::istringstream path(variable("LV2_PATH").empty() ? usual_path : variable("LV2_PATH"));
    for (std::string folder; std::getline(path, folder, ':');) {
        folders.push_back(expanded(folder));
    }
    return folders;
}

fs::path own_bundle() {
    std::error_code ignored;
    const fs::path here = fs::read_symlink("/proc/self/exe", ignored).parent_path();
    return fs::exists(here / MAXFLAT_BUILT_BUNDLE, ignored) ? here / MAXFLAT_BUILT_BUNDLE
                                                            : MAXFLAT_INSTALLED_BUNDLE;
}

/// Also in UTF-16, so that such a file is reported and not passed over.
bool mentions_our_plugins(const fs::path& manifest) {
    std::error_code ignored;
    std::ostringstream bytes;
    if (fs::is_regular_file(manifest, ignored)) {
        bytes << std::ifstream(manifest).rdbuf();
    }
    std::string text = bytes.str();
    std::erase(text, '\0');
    return text.find("urn:maxflat") != std::string::npos;
}

} // namespace

fs::path user_folder() {
    return variable("HOME").empty() ? fs::path() : fs::path(variable("HOME")) / ".lv2";
}

PresetIndex PresetIndex::installed() {
    std::error_code error;
    std::set<fs::path> bundles{fs::canonical(own_bundle(), error)};
    for (const fs::path& folder : search_folders()) {
        for (fs::directory_iterator each(folder, error); each != fs::directory_iterator();
             each.increment(error)) {
            // A hidden one is a draft.
            if (!each->path().filename().string().starts_with('.')) {
                bundles.insert(fs::canonical(each->path(), error));
            }
        }
    }
    bundles.erase(fs::path());
    PresetIndex index;
    for (const fs::path& bundle : bundles) {
        index.add_if_ours(bundle);
    }
    return index;
}

void PresetIndex::add_if_ours(const fs::path& bundle) {
    try {
        if (mentions_our_plugins(bundle / "manifest.ttl")) {
            add(bundle);
        }
    } catch (const std::runtime_error& error) {
        errors_.insert(error.what());
    }
}

void PresetIndex::add(const fs::path& path) {
    std::error_code ignored;
    const fs::path file = fs::is_directory(path, ignored) ? path / "manifest.ttl" : path;
    for (PresetEntry& entry : entries_in(parsed(file), file)) {
        // Hosts keep the label in the preset's own file, not in the manifest.
        try {
            entry.label = entry.label.empty() ? read_label(parsed(entry.file), entry) : entry.label;
        } catch (const std::runtime_error& error) {
            errors_.insert(error.what());
        }
        entry.label = entry.label.empty() ? entry.file.stem().string() : entry.label;
        entries_.push_back(entry);
    }
}

Preset PresetIndex::read(const PresetEntry& entry) {
    return read_preset(parsed(entry.file), entry);
}

const Turtle& PresetIndex::parsed(const fs::path& file) {
    return files_.try_emplace(file, file).first->second;
}

} // namespace maxflat
