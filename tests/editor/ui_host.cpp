#include "editor/ui_host.hpp"

#include <dlfcn.h>
#include <lv2/atom/util.h>

#include <cstring>
#include <stdexcept>

namespace maxflat::test {
namespace {

LV2_URID urid(const char* uri) {
    return Lv2World::built().map(uri);
}

void* open_library(const std::string& plugin) {
    const Lv2World& world = Lv2World::built();
    const std::unique_ptr<LilvUIs, decltype(&lilv_uis_free)> uis(
        lilv_plugin_get_uis(world.plugin(plugin)), lilv_uis_free);
    const LilvUI* const ui = lilv_uis_get_by_uri(uis.get(), world.uri("urn:maxflat:editor").get());
    if (ui == nullptr || !lilv_ui_is_a(ui, world.uri(LV2_UI__X11UI).get())) {
        throw std::runtime_error(plugin + " has no X11 editor");
    }
    const std::unique_ptr<char, decltype(&lilv_free)> path(
        lilv_file_uri_parse(lilv_node_as_uri(lilv_ui_get_binary_uri(ui)), nullptr), lilv_free);
    void* const library = dlopen(path.get(), RTLD_NOW);
    if (library == nullptr) {
        throw std::runtime_error(dlerror());
    }
    return library;
}

} // namespace

UiHost::UiHost(const UiOptions& options)
    : plugin(options.plugin), spec_(*catalogue::find_plugin(options.plugin)),
      writes_(options.writes), library_(open_library(options.plugin)),
      descriptor_(
          reinterpret_cast<LV2UI_DescriptorFunction>(dlsym(library_, "lv2ui_descriptor"))(0)) {
    touch_ = {this, [](void* self, std::uint32_t port, bool grabbed) {
                  static_cast<UiHost*>(self)->touches[port].push_back(grabbed);
              }};
    std::array<LV2_Options_Option, 2> scale{
        {{LV2_OPTIONS_INSTANCE, 0, urid(LV2_UI__scaleFactor), sizeof(float), urid(LV2_ATOM__Float),
          &options.scale}}};
    const std::array<LV2_Feature, 4> features{{
        {LV2_UI__touch, &touch_},
        // NOLINTNEXTLINE(performance-no-int-to-ptr): this is how LV2 passes a window.
        {LV2_UI__parent, reinterpret_cast<void*>(std::uintptr_t{options.parent})},
        {LV2_OPTIONS__options, &scale.at(options.scale > 0 ? 0 : 1)},
        {LV2_URID__map, Lv2World::built().urid_map()},
    }};
    const std::array<const LV2_Feature*, 5> list{features.data(), &features[1], &features[2],
                                                 options.urids ? &features[3] : nullptr};
    const auto write = [](void* self, std::uint32_t port, std::uint32_t size,
                          std::uint32_t protocol, const void* data) {
        static_cast<UiHost*>(self)->receive(port, size, protocol, data);
    };
    ui_ = descriptor_->instantiate(descriptor_, options.plugin.c_str(), "", write, this, &widget_,
                                   list.data());
}

UiHost::~UiHost() {
    if (is_open()) {
        descriptor_->cleanup(ui_);
    }
    dlclose(library_);
}

int UiHost::idle() {
    const void* const idling = descriptor_->extension_data(LV2_UI__idleInterface);
    return static_cast<const LV2UI_Idle_Interface*>(idling)->idle(ui_);
}

void UiHost::show(bool visible) {
    const auto* const showing = static_cast<const LV2UI_Show_Interface*>(
        descriptor_->extension_data(LV2_UI__showInterface));
    (visible ? showing->show : showing->hide)(ui_);
}

void UiHost::set(std::string_view symbol, float value) {
    plugin.set(symbol, value);
    descriptor_->port_event(ui_, plugin.index(symbol), sizeof value, 0, &value);
}

void UiHost::play(const Samples& block) {
    plugin.process(Channels(plugin.channels(), block), block.size());
    LV2_ATOM_SEQUENCE_FOREACH(plugin.sequence("to_editor"), event) {
        descriptor_->port_event(ui_, plugin.index("to_editor"), lv2_atom_total_size(&event->body),
                                urid(LV2_ATOM__eventTransfer), &event->body);
    }
}

void UiHost::receive(std::uint32_t port, std::uint32_t size, std::uint32_t protocol,
                     const void* data) {
    if (protocol == urid(LV2_ATOM__eventTransfer) && port == plugin.index("from_editor")) {
        std::vector<LV2_Atom_Event> event(1 + size / sizeof(LV2_Atom_Event));
        std::memcpy(reinterpret_cast<char*>(event.data()) + offsetof(LV2_Atom_Event, body), data,
                    size);
        lv2_atom_sequence_append_event(plugin.sequence("from_editor"), 4096, event.data());
        ++atom_writes;
        return;
    }
    ++control_writes;
    for (const Control& each : spec_.controls) {
        if (plugin.index(each.symbol) == port && writes_ == Writes::echoed) {
            set(each.symbol, *static_cast<const float*>(data));
        }
    }
}

} // namespace maxflat::test
