#include "standalone/presets/world.hpp"

#include "catalogue/plugins.hpp"
#include "text/spelling.hpp"

#include <lv2/atom/atom.h>
#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>
#include <serd/serd.h>

#include <algorithm>
#include <cstring>
#include <optional>
#include <stdexcept>

namespace maxflat {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& file, const std::string& cause) {
    throw std::runtime_error("preset: " + in_quotes(file.string()) + ' ' + cause);
}

/// lilv takes what it can from a damaged file, and half a preset is a wrong filter.
void check_syntax(const fs::path& file) {
    const std::unique_ptr<FILE, decltype(&fclose)> stream(
        fs::is_regular_file(file) ? std::fopen(file.c_str(), "rbe") : nullptr, fclose);
    if (!stream) {
        refuse(file, "is not a file that can be read");
    }
    const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader(
        serd_reader_new(SERD_TURTLE, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr),
        serd_reader_free);
    std::optional<unsigned> bad_line;
    const auto on_error = [](void* handle, const SerdError* error) {
        auto& line = *static_cast<std::optional<unsigned>*>(handle);
        line = line.value_or(error->line);
        return SERD_SUCCESS;
    };
    serd_reader_set_error_sink(reader.get(), on_error, &bad_line);
    const SerdStatus status = serd_reader_read_file_handle(
        reader.get(), stream.get(), reinterpret_cast<const std::uint8_t*>(file.c_str()));
    if (bad_line || status > SERD_FAILURE) {
        refuse(file, "is not valid Turtle" +
                         (bad_line ? " at line " + std::to_string(*bad_line) : "") +
                         "; mend it, or save the preset again");
    }
}

template <typename Number>
double number_at(const void* value) noexcept {
    Number number{};
    std::memcpy(&number, value, sizeof number);
    return static_cast<double>(number);
}

/// Collects the port values that lilv finds in a preset.
class PortValues {
public:
    LV2_URID_Map map{this, [](void* self, const char* uri) {
                         return static_cast<PortValues*>(self)->id_of(uri);
                     }};
    Settings settings;
    std::size_t count = 0;
    std::string unreadable;

    /// A port that we do not have may be from a later version, and is passed over.
    static void take(const char* symbol, void* handle, const void* value, std::uint32_t /*size*/,
                     std::uint32_t type) {
        auto& self = *static_cast<PortValues*>(handle);
        const Control* port = find_control(symbol);
        const std::optional<double> number = self.number_in(value, type);
        if (port != nullptr && number) {
            self.settings.set(port->id, *number);
            ++self.count;
        } else if (port != nullptr) {
            self.unreadable = symbol;
        }
    }

private:
    LV2_URID id_of(const char* uri) {
        const auto index = std::find(uris_.begin(), uris_.end(), uri) - uris_.begin();
        if (static_cast<std::size_t>(index) == uris_.size()) {
            uris_.emplace_back(uri);
        }
        return static_cast<LV2_URID>(index + 1);
    }

    std::optional<double> number_in(const void* value, LV2_URID type) {
        if (type == id_of(LV2_ATOM__Float)) {
            return number_at<float>(value);
        }
        if (type == id_of(LV2_ATOM__Double)) {
            return number_at<double>(value);
        }
        if (type == id_of(LV2_ATOM__Int) || type == id_of(LV2_ATOM__Bool)) {
            return number_at<std::int32_t>(value);
        }
        return type == id_of(LV2_ATOM__Long) ? std::optional(number_at<std::int64_t>(value))
                                             : std::nullopt;
    }

    std::vector<std::string> uris_;
};

fs::path path_of(const LilvNode* uri) {
    const std::unique_ptr<char, decltype(&lilv_free)> path(lilv_node_get_path(uri, nullptr),
                                                           lilv_free);
    return path ? path.get() : "";
}

bool is_ours(const LilvNode* plugin) {
    return plugin != nullptr && catalogue::find_plugin(lilv_node_as_string(plugin)) != nullptr;
}

} // namespace

PresetWorld::PresetWorld() : world_(lilv_world_new(), lilv_world_free) {
    // Dynamic manifests would run other plugins' code in our process.
    const Node off(lilv_new_bool(world_.get(), false), lilv_node_free);
    lilv_world_set_option(world_.get(), LILV_OPTION_DYN_MANIFEST, off.get());
}

void PresetWorld::load_all(const std::string& lv2_path) {
    if (!lv2_path.empty()) {
        const Node path(lilv_new_string(world_.get(), lv2_path.c_str()), lilv_node_free);
        lilv_world_set_option(world_.get(), LILV_OPTION_LV2_PATH, path.get());
    }
    lilv_world_load_all(world_.get());
}

void PresetWorld::load_bundle(const fs::path& folder) {
    check_syntax(folder / "manifest.ttl");
    const Node uri(lilv_new_file_uri(world_.get(), nullptr, (fs::canonical(folder) / "").c_str()),
                   lilv_node_free);
    lilv_world_load_bundle(world_.get(), uri.get());
}

std::vector<PresetEntry> PresetWorld::entries() const {
    std::vector<PresetEntry> found;
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        const Nodes subjects(lilv_world_find_nodes(world_.get(), nullptr,
                                                   uri_node(LV2_CORE__appliesTo).get(),
                                                   uri_node(plugin.uri).get()),
                             lilv_nodes_free);
        LILV_FOREACH(nodes, i, subjects.get()) {
            const LilvNode* subject = lilv_nodes_get(subjects.get(), i);
            if (lilv_world_ask(world_.get(), subject, uri_node(LILV_NS_RDF "type").get(),
                               uri_node(LV2_PRESETS__Preset).get())) {
                found.push_back(entry_for(subject, plugin.uri));
            }
        }
    }
    return found;
}

PresetEntry PresetWorld::entry_for(const LilvNode* preset, std::string_view plugin) const {
    // Hosts keep the label in the preset's own file, not in the manifest.
    if (!value_of(preset, LILV_NS_RDFS "label")) {
        lilv_world_load_resource(world_.get(), preset);
    }
    const Node label = value_of(preset, LILV_NS_RDFS "label");
    const Node see_also = value_of(preset, LILV_NS_RDFS "seeAlso");
    const fs::path file = path_of(see_also ? see_also.get() : preset);
    return {lilv_node_as_string(preset),
            label ? lilv_node_as_string(label.get()) : file.stem().string(), std::string(plugin),
            file};
}

Settings PresetWorld::read(const fs::path& file, const std::string& uri) const {
    check_syntax(file);
    PortValues values;
    const Node subject = uri.empty() ? Node(nullptr, lilv_node_free) : uri_node(uri);
    const std::unique_ptr<LilvState, decltype(&lilv_state_free)> state(
        lilv_state_new_from_file(world_.get(), &values.map, subject.get(), file.c_str()),
        lilv_state_free);
    if (state && is_ours(lilv_state_get_plugin_uri(state.get()))) {
        lilv_state_emit_port_values(state.get(), PortValues::take, &values);
    }
    if (!values.unreadable.empty()) {
        refuse(file, "gives " + values.unreadable + " a value that is not a number");
    }
    if (values.count == 0) {
        refuse(file, "is not a preset for Maxflat; --list-presets shows those that are");
    }
    return values.settings;
}

PresetWorld::Node PresetWorld::uri_node(std::string_view uri) const {
    return {lilv_new_uri(world_.get(), std::string(uri).c_str()), lilv_node_free};
}

PresetWorld::Node PresetWorld::value_of(const LilvNode* subject, const char* predicate) const {
    return {lilv_world_get(world_.get(), subject, uri_node(predicate).get(), nullptr),
            lilv_node_free};
}

} // namespace maxflat
