// The plugins' entry point. A host loads the library, asks lv2_descriptor() for each plugin's table
// of C functions, and calls those. They pass each call on to a Plugin, and let no exception out.
// The ports are described in the bundle's Turtle, which ttl/ writes from the same catalogue.
#include "lv2/plugin.hpp"

#include <exception>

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

void run(LV2_Handle handle, std::uint32_t frames) noexcept {
    plugin(handle).run(frames);
}

void deactivate(LV2_Handle /*handle*/) noexcept {}

void cleanup(LV2_Handle handle) noexcept {
    delete static_cast<Plugin*>(handle);
}

/// A list of options ends with a key of 0. The statuses of all are ORed together.
std::uint32_t get_options(LV2_Handle handle, LV2_Options_Option* options) noexcept {
    std::uint32_t status = LV2_OPTIONS_SUCCESS;
    for (; options != nullptr && options->key != 0; ++options) {
        status |= plugin(handle).get_option(*options);
    }
    return status;
}

std::uint32_t set_options(LV2_Handle handle, const LV2_Options_Option* options) noexcept {
    try {
        std::uint32_t status = LV2_OPTIONS_SUCCESS;
        for (; options != nullptr && options->key != 0; ++options) {
            status |= plugin(handle).set_option(*options);
        }
        return status;
    } catch (const std::exception&) {
        return LV2_OPTIONS_ERR_UNKNOWN;
    }
}

idisp::Surface* render(LV2_Handle handle, std::uint32_t width, std::uint32_t max_height) noexcept {
    try {
        return plugin(handle).display().render(width, max_height);
    } catch (const std::exception&) {
        return nullptr;
    }
}

/// An extension is one more table of functions, which the host asks for by its URI.
const void* extension_data(const char* uri) noexcept {
    static constexpr LV2_Options_Interface options{get_options, set_options};
    static constexpr idisp::Interface display{render};
    if (std::string_view(uri) == idisp::interface_uri) {
        return &display;
    }
    return std::string_view(uri) == LV2_OPTIONS__interface ? &options : nullptr;
}

/// They differ only in their URIs.
constexpr auto descriptors = [] {
    std::array<LV2_Descriptor, catalogue::plugins.size()> all{};
    for (std::size_t i = 0; i < all.size(); ++i) {
        all[i] = {catalogue::plugins[i].uri,
                  instantiate,
                  connect_port,
                  activate,
                  run,
                  deactivate,
                  cleanup,
                  extension_data};
    }
    return all;
}();

} // namespace
} // namespace maxflat::lv2

/// The host counts up from 0 until it gets null.
LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(std::uint32_t index) {
    using maxflat::lv2::descriptors;
    return index < descriptors.size() ? &descriptors[index] : nullptr;
}
