#include "standalone/presets/library.hpp"

#include "catalogue/presets.hpp"
#include "standalone/presets/index.hpp"
#include "standalone/presets/names.hpp"
#include "standalone/presets/saving.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <algorithm>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

using Entries = std::vector<PresetEntry>;

std::set<std::string> labels_of(const Entries& entries) {
    std::set<std::string> labels;
    for (const PresetEntry& entry : entries) {
        labels.insert(entry.label);
    }
    return labels;
}

template <typename Labels>
std::string listed(const Labels& labels) {
    std::string list;
    for (const std::string& label : labels) {
        list += (list.empty() ? "" : ", ") + in_quotes(label);
    }
    return list;
}

/// Expands "~/", since a typed command has no shell to do that.
fs::path with_home(std::string_view name) {
    return name.starts_with("~/") ? user_folder().parent_path() / name.substr(2) : fs::path(name);
}

/// Why a client with this setup cannot load the preset, as the rest of a sentence about it. Empty
/// if it can.
std::string mismatch(const Preset& preset, const ClientSetup& setup) {
    if (preset.bands != setup.bands) {
        const auto described = [](std::size_t bands) {
            return bands == 0 ? "a filter" : "a crossover of " + std::to_string(bands) + " bands";
        };
        return "is for " + described(preset.bands) + ", and this is " + described(setup.bands) +
               "; to use it, start with that preset and no --split";
    }
    ControlSet offered = controls_of(setup.kind);
    offered = setup.channels == 2 ? offered : offered - catalogue::stereo_controls;
    const ControlSet missing = catalogue::needed_controls(preset.settings) - offered;
    if (missing.empty()) {
        return "";
    }
    const Control& first = *missing.begin();
    return "has " + std::string(first.symbol) + ' ' +
           format_value(first, preset.settings[first.id]) +
           (catalogue::stereo_controls.has(first.id)
                ? ", which needs two channels"
                : ", and linear phase has no modulation; leave --linear out");
}

Preset checked(Preset preset, const ClientSetup& setup) {
    if (const std::string reason = mismatch(preset, setup); !reason.empty()) {
        throw std::runtime_error("preset: " + in_quotes(preset.label) + ' ' + reason);
    }
    return preset;
}

/// Looks presets up in an index, and prefers those that suit a client's setup.
class PresetSearch {
public:
    PresetSearch(PresetIndex index, const ClientSetup& setup)
        : index_(std::move(index)), setup_(setup) {}

    [[nodiscard]] const Entries& all() const noexcept { return index_.entries(); }

    [[nodiscard]] Entries exactly(std::string_view name) const {
        return entries_where([&](auto& each) { return each.label == name || each.uri == name; });
    }

    [[nodiscard]] Entries loosely(std::string_view name) const {
        return entries_where(
            [key = search_key(name)](auto& each) { return search_key(each.label) == key; });
    }

    /// Includes damaged presets, so that choosing one says what is wrong with it.
    [[nodiscard]] std::vector<std::string> names() {
        std::vector<std::string> names;
        for (const std::string& label : labels_of(all())) {
            if (suits(best_of(exactly(label)))) {
                names.push_back(label);
            }
        }
        std::stable_sort(names.begin(), names.end(),
                         [](const auto& a, const auto& b) { return plain(a) < plain(b); });
        return names;
    }

    [[nodiscard]] Preset read(const Entries& found, std::string_view name) {
        if (labels_of(found).size() > 1) {
            throw std::runtime_error("preset: " + in_quotes(name) + " could be " +
                                     listed(labels_of(found)) + "; give the name of one");
        }
        Preset preset = index_.read(best_of(found));
        // One that cannot be read may be the very one that was meant.
        preset.remarks.insert(preset.remarks.end(), index_.errors().begin(), index_.errors().end());
        return preset;
    }

    [[noreturn]] void refuse(const std::string& message) const {
        const auto& errors = index_.errors();
        throw std::runtime_error(errors.empty() ? message : message + "; and " + *errors.begin());
    }

private:
    template <typename Test>
    [[nodiscard]] Entries entries_where(const Test& test) const {
        Entries found;
        std::copy_if(all().begin(), all().end(), std::back_inserter(found), test);
        return found;
    }

    /// Of presets with one label, prefers the user's to the factory's; then one that we can load,
    /// the one for the plugin most like us, the newest, and the one with the most controls.
    [[nodiscard]] PresetEntry best_of(const Entries& entries) {
        const auto rank = [&](const PresetEntry& entry) {
            const catalogue::PluginSpec& plugin = *entry.plugin;
            std::error_code ignored;
            return std::tuple(!entry.uri.starts_with(plugin.uri), suits(entry),
                              is_linear(plugin.kind) == setup_.is_linear(),
                              (plugin.channels == 2) == (setup_.channels == 2),
                              fs::last_write_time(entry.file, ignored), plugin.controls.size());
        };
        return *std::max_element(entries.begin(), entries.end(),
                                 [&](auto& a, auto& b) { return rank(a) < rank(b); });
    }

    [[nodiscard]] bool suits(const PresetEntry& entry) {
        try {
            return mismatch(index_.read(entry), setup_).empty();
        } catch (const std::runtime_error&) {
            return is_crossover(entry.plugin->kind) == setup_.is_crossover();
        }
    }

    PresetIndex index_;
    ClientSetup setup_;
};

Preset read_path(const fs::path& path, const ClientSetup& setup) {
    PresetIndex index;
    index.add(path);
    PresetSearch search(std::move(index), setup);
    if (search.all().empty()) {
        search.refuse(message_about(path) +
                      "is not a preset for Maxflat; --list-presets shows those that are");
    }
    return search.read(search.all(), path.string());
}

/// By label or URI, else by path, else by a label spelled loosely.
Preset find_any(std::string_view name, const ClientSetup& setup) {
    PresetSearch search(PresetIndex::installed(), setup);
    Entries found = search.exactly(name);
    std::error_code ignored;
    const fs::path path =
        name.starts_with("file:") ? path_of_uri(std::string(name)) : with_home(name);
    const bool is_path = fs::exists(path, ignored);
    // A folder here that happens to be called "air" must not hide the preset "Air".
    if (found.empty() && (!is_path || name.find_first_of("/.") == std::string_view::npos)) {
        found = search.loosely(name);
    }
    if (found.empty() && !is_path) {
        const std::vector<std::string> names = search.names();
        search.refuse("preset: " + in_quotes(name) + " is neither a preset nor a file; " +
                      (names.empty() ? "none is installed" : "use " + listed(names)));
    }
    return found.empty() ? read_path(path, setup) : search.read(found, name);
}

} // namespace

std::vector<std::string> PresetLibrary::names() const {
    return PresetSearch(PresetIndex::installed(), setup_).names();
}

std::size_t PresetLibrary::bands_of(std::string_view name) const {
    return find_any(name, setup_).bands;
}

Preset PresetLibrary::find(std::string_view name) const {
    return checked(find_any(name, setup_), setup_);
}

Preset PresetLibrary::find_installed(std::string_view name) const {
    PresetSearch search(PresetIndex::installed(), setup_);
    Entries found = search.exactly(name);
    std::erase_if(found, [&](const PresetEntry& entry) { return entry.label != name; });
    found = found.empty() ? search.loosely(name) : found;
    if (found.empty()) {
        search.refuse("preset: " + in_quotes(name) + " is not the name of an installed preset");
    }
    return checked(search.read(found, name), setup_);
}

bool PresetLibrary::is_saved(std::string_view name) const {
    std::error_code ignored;
    return !user_folder().empty() && fs::exists(user_folder() / bundle_name(name), ignored);
}

std::optional<std::string> PresetLibrary::hidden_by(std::string_view name) const {
    const Entries found = PresetSearch(PresetIndex::installed(), setup_).loosely(name);
    const auto is_hidden = [&, replaces = is_saved(name)](const PresetEntry& entry) {
        return !replaces || (entry.file.parent_path().filename() == bundle_name(name) &&
                             is_crossover(entry.plugin->kind) != setup_.is_crossover());
    };
    const auto hidden = std::find_if(found.begin(), found.end(), is_hidden);
    return hidden != found.end() ? std::optional(hidden->label) : std::nullopt;
}

std::string PresetLibrary::save(std::string_view name, const Settings& settings) {
    if (user_folder().empty()) {
        throw std::runtime_error("save: HOME is not set, so there is no ~/.lv2 to save into");
    }
    if (name.empty() || !is_printable(name)) {
        throw std::runtime_error("save: " + in_quotes(name) +
                                 " cannot be a name; use UTF-8 text without control characters");
    }
    const fs::path bundle = user_folder() / bundle_name(name);
    save_bundle(bundle, name, settings, setup_.kind);
    return bundle;
}

} // namespace maxflat
