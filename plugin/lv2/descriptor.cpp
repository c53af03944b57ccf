// The C interface. No exception crosses it.
#include "lv2/plugin.hpp"

#include <exception>
#include <utility>

namespace maxflat::lv2 {
namespace {

Plugin& plugin(LV2_Handle handle) noexcept {
    return *static_cast<Plugin*>(handle);
}

LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate_hz, const char* /*bundle*/,
                       const LV2_Feature* const* features) noexcept {
    try {
        return new Plugin(*catalogue::find_plugin(descriptor->URI), rate_hz, features);
    } catch (const std::exception&) {
        return nullptr;
    }
}

void connect_port(LV2_Handle handle, std::uint32_t port, void* data) noexcept {
    plugin(handle).connect(port, data);
}

void activate(LV2_Handle handle) noexcept {
    plugin(handle).activate();
}

template <std::size_t Row>
void run(LV2_Handle handle, std::uint32_t frames) noexcept {
    plugin(handle).run<Row>(frames);
}

void deactivate(LV2_Handle /*handle*/) noexcept {}

void cleanup(LV2_Handle handle) noexcept {
    delete static_cast<Plugin*>(handle);
}

std::uint32_t get_options(LV2_Handle handle, LV2_Options_Option* options) noexcept {
    std::uint32_t status = LV2_OPTIONS_SUCCESS;
    for (; options != nullptr && options->key != 0; ++options) {
        status |= plugin(handle).get_option(*options);
    }
    return status;
}

std::uint32_t set_options(LV2_Handle handle, const LV2_Options_Option* options) noexcept {
    std::uint32_t status = LV2_OPTIONS_SUCCESS;
    for (; options != nullptr && options->key != 0; ++options) {
        status |= plugin(handle).set_option(*options);
    }
    return status;
}

idisp::Surface* render(LV2_Handle handle, std::uint32_t width, std::uint32_t max_height) noexcept {
    try {
        return plugin(handle).display().render(width, max_height);
    } catch (const std::exception&) {
        return nullptr;
    }
}

const void* extension_data(const char* uri) noexcept {
    static constexpr LV2_Options_Interface options{get_options, set_options};
    static constexpr idisp::Interface display{render};
    if (std::string_view(uri) == idisp::interface_uri) {
        return &display;
    }
    return std::string_view(uri) == LV2_OPTIONS__interface ? &options : nullptr;
}

template <std::size_t... Row>
constexpr auto describe(std::index_sequence<Row...> /*rows*/) noexcept {
    using catalogue::plugins;
    return std::array{LV2_Descriptor{plugins[Row].uri, instantiate, connect_port, activate,
                                     run<Row>, deactivate, cleanup, extension_data}...};
}

constexpr auto descriptors = describe(std::make_index_sequence<catalogue::plugins.size()>());

} // namespace
} // namespace maxflat::lv2

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(std::uint32_t index) {
    using maxflat::lv2::descriptors;
    return index < descriptors.size() ? &descriptors[index] : nullptr;
}
