// The editor's entry point: the table of C functions that a host gets from lv2ui_descriptor(). They
// pass each call on to a Ui, and let no exception out.
#include "lv2/ui/ui.hpp"

#include <cstdio>
#include <stdexcept>

namespace maxflat::lv2 {
namespace {

Ui& ui(LV2UI_Handle handle) noexcept {
    return *static_cast<Ui*>(handle);
}

/// Whether `action` ran to its end. If not, says why.
template <typename Action>
bool attempt(Action action) noexcept {
    try {
        action();
        return true;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "Maxflat's editor: %s\n", error.what());
        return false;
    }
}

LV2UI_Handle instantiate(const LV2UI_Descriptor* /*descriptor*/, const char* plugin_uri,
                         const char* /*bundle*/, LV2UI_Write_Function write,
                         LV2UI_Controller controller, LV2UI_Widget* widget,
                         const LV2_Feature* const* features) noexcept {
    std::unique_ptr<Ui> instance;
    attempt([&] {
        const catalogue::PluginSpec* const spec = catalogue::find_plugin(plugin_uri);
        if (spec == nullptr) {
            throw std::invalid_argument(std::string("it is not for the plugin ") + plugin_uri);
        }
        instance = std::make_unique<Ui>(*spec, write, controller, features);
        // NOLINTNEXTLINE(performance-no-int-to-ptr): an X11 UI's widget is its window's number.
        *widget = reinterpret_cast<LV2UI_Widget>(std::uintptr_t{instance->window().id()});
    });
    return instance.release();
}

void cleanup(LV2UI_Handle handle) noexcept {
    delete static_cast<Ui*>(handle);
}

void port_event(LV2UI_Handle handle, std::uint32_t port, std::uint32_t size, std::uint32_t protocol,
                const void* data) noexcept {
    attempt([&] {
        ui(handle).port_event(port, protocol, {static_cast<const std::byte*>(data), size});
    });
}

int idle(LV2UI_Handle handle) noexcept {
    bool open = false;
    attempt([&] { open = ui(handle).idle(); });
    return open ? 0 : 1;
}

template <bool visible>
int set_visible(LV2UI_Handle handle) noexcept {
    return attempt([&] { ui(handle).window().set_visible(visible); }) ? 0 : 1;
}

const void* extension_data(const char* uri) noexcept {
    static constexpr LV2UI_Idle_Interface idling{idle};
    static constexpr LV2UI_Show_Interface showing{set_visible<true>, set_visible<false>};
    if (std::string_view(uri) == LV2_UI__idleInterface) {
        return &idling;
    }
    return std::string_view(uri) == LV2_UI__showInterface ? &showing : nullptr;
}

constexpr LV2UI_Descriptor descriptor{catalogue::editor_uri, instantiate, cleanup, port_event,
                                      extension_data};

} // namespace
} // namespace maxflat::lv2

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(std::uint32_t index) {
    return index == 0 ? &maxflat::lv2::descriptor : nullptr;
}
