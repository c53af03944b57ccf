#include "standalone/presets/library.hpp"

#include "catalogue/plugins.hpp"
#include "standalone/presets/saving.hpp"
#include "standalone/presets/world.hpp"
#include "text/spelling.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

using Entries = std::vector<PresetEntry>;

std::string variable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

/// Empty if there is no home.
fs::path user_folder() {
    return variable("HOME").empty() ? fs::path() : fs::path(variable("HOME")) / ".lv2";
}

/// An LV2_PATH that leaves out the folder that we save into must not hide what was saved.
std::string search_path() {
    std::string path = variable("LV2_PATH");
    const auto lists = [all = ':' + path + ':'](const std::string& folder) {
        return all.find(':' + folder + ':') != std::string::npos ||
               all.find(':' + folder + "/:") != std::string::npos;
    };
    if (!path.empty() && !user_folder().empty() && !lists(user_folder()) && !lists("~/.lv2")) {
        path += ':' + user_folder().string();
    }
    return path;
}

bool is_factory(const PresetEntry& entry) {
    return entry.uri.starts_with(entry.plugin);
}

/// With the factory presets of our own bundle, installed or only built, if hosts cannot see it.
Entries all_entries(PresetWorld& world) {
    world.load_all(search_path());
    Entries entries = world.entries();
    std::error_code ignored;
    const fs::path here = fs::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const char* bundle : {MAXFLAT_BUILT_BUNDLE, MAXFLAT_INSTALLED_BUNDLE}) {
        if (std::none_of(entries.begin(), entries.end(), is_factory) &&
            fs::exists(here / bundle / "manifest.ttl", ignored)) {
            world.load_bundle(here / bundle);
            entries = world.entries();
        }
    }
    return entries;
}

std::set<std::string> labels_of(const Entries& entries) {
    std::set<std::string> labels;
    for (const PresetEntry& entry : entries) {
        labels.insert(entry.label);
    }
    return labels;
}

std::string listed(const Entries& entries) {
    std::string list;
    for (const std::string& label : labels_of(entries)) {
        list += (list.empty() ? "" : ", ") + in_quotes(label);
    }
    return list;
}

std::string loosely(std::string_view name) {
    std::string text = folded(name);
    std::erase_if(text, [](char each) { return each == '"' || each == '\''; });
    return text;
}

template <typename Test>
Entries those(Entries entries, Test test) {
    std::erase_if(entries, [&](const PresetEntry& entry) { return !test(entry); });
    return entries;
}

/// The user's before the factory's, then the one for our channels, then the newest.
Settings read_best(const PresetWorld& world, const Entries& entries, std::string_view name,
                   std::size_t channels) {
    if (entries.empty()) {
        throw std::runtime_error("preset: " + in_quotes(name) + " holds no preset for Maxflat");
    }
    if (labels_of(entries).size() > 1) {
        throw std::runtime_error("preset: " + in_quotes(name) + " could be " + listed(entries) +
                                 "; give the name of one");
    }
    const auto rank = [&](const PresetEntry& entry) {
        std::error_code ignored;
        return std::tuple(!is_factory(entry),
                          (entry.plugin == catalogue::stereo.uri) == (channels == 2),
                          fs::last_write_time(entry.file, ignored));
    };
    const PresetEntry& best = *std::max_element(
        entries.begin(), entries.end(), [&](auto& a, auto& b) { return rank(a) < rank(b); });
    return world.read(best.file, best.uri);
}

Settings read_path(const fs::path& path, std::size_t channels) {
    PresetWorld world;
    if (!fs::is_directory(path) && path.filename() != "manifest.ttl") {
        return world.read(fs::canonical(path), "");
    }
    world.load_bundle(fs::is_directory(path) ? path : fs::absolute(path).parent_path());
    return read_best(world, world.entries(), path.string(), channels);
}

/// A typed command has no shell to do this.
fs::path with_home(std::string_view name) {
    return name.starts_with("~/") ? fs::path(variable("HOME")) / name.substr(2) : fs::path(name);
}

} // namespace

std::vector<std::string> PresetLibrary::names() const {
    PresetWorld world;
    const std::set<std::string> labels = labels_of(all_entries(world));
    std::vector<std::string> names(labels.begin(), labels.end());
    std::stable_sort(names.begin(), names.end(),
                     [](const auto& a, const auto& b) { return plain(a) < plain(b); });
    return names;
}

Settings PresetLibrary::load(std::string_view name) const {
    PresetWorld world;
    const Entries all = all_entries(world);
    Entries found = those(all, [&](auto& each) { return each.label == name || each.uri == name; });
    std::error_code ignored;
    const bool is_path = fs::exists(with_home(name), ignored);
    // A folder here that happens to be called "air" must not hide the preset "Air".
    if (found.empty() && (!is_path || name.find_first_of("/.") == std::string_view::npos)) {
        found = those(all, [&](auto& each) { return loosely(each.label) == loosely(name); });
    }
    if (!found.empty()) {
        return read_best(world, found, name, channels_);
    }
    if (is_path) {
        return read_path(with_home(name), channels_);
    }
    throw std::runtime_error("preset: " + in_quotes(name) + " is neither a preset nor a file; " +
                             (all.empty() ? "none is installed" : "use " + listed(all)));
}

std::string PresetLibrary::save(std::string_view name, const Settings& settings) {
    if (user_folder().empty()) {
        throw std::runtime_error("save: HOME is not set, so there is no ~/.lv2 to save into");
    }
    return save_preset_bundle(user_folder(), name, settings);
}

} // namespace maxflat
