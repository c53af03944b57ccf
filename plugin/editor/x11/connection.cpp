#include "editor/x11/connection.hpp"

#include <xcb/xcb_xrm.h>

#include <charconv>
#include <cstring>
#include <stdexcept>
#include <string>

namespace maxflat::editor {
namespace {

std::string why_no_display() {
    const char* const name = std::getenv("DISPLAY");
    if (name == nullptr || *name == 0) {
        return "there is no display: DISPLAY is not set";
    }
    return std::string("cannot open the display \"") + name + '"';
}

} // namespace

Connection::Connection() : connection_(nullptr, xcb_disconnect) {
    int screen_number = 0;
    connection_.reset(xcb_connect(nullptr, &screen_number));
    if (is_broken()) {
        throw std::runtime_error(why_no_display());
    }
    xcb_screen_iterator_t screens = xcb_setup_roots_iterator(xcb_get_setup(get()));
    for (int i = 0; i < screen_number; ++i) {
        xcb_screen_next(&screens);
    }
    screen_ = screens.data;
}

xcb_atom_t Connection::atom(std::string_view name) const {
    const auto request =
        xcb_intern_atom(get(), 0, static_cast<std::uint16_t>(name.size()), name.data());
    const Reply<xcb_intern_atom_reply_t> reply(xcb_intern_atom_reply(get(), request, nullptr));
    return reply ? reply->atom : XCB_NONE;
}

xcb_visualid_t Connection::rgb_visual() const {
    for (auto depths = xcb_screen_allowed_depths_iterator(screen_); depths.rem > 0;
         xcb_depth_next(&depths)) {
        for (auto visuals = xcb_depth_visuals_iterator(depths.data); visuals.rem > 0;
             xcb_visualtype_next(&visuals)) {
            if (depths.data->depth == rgb_depth && visuals.data->red_mask == 0xFF0000 &&
                visuals.data->_class == XCB_VISUAL_CLASS_TRUE_COLOR) {
                return visuals.data->visual_id;
            }
        }
    }
    throw std::runtime_error("the display does not offer 24-bit colour");
}

double Connection::desktop_scale() const {
    const std::unique_ptr<xcb_xrm_database_t, decltype(&xcb_xrm_database_free)> resources(
        xcb_xrm_database_from_default(get()), xcb_xrm_database_free);
    char* text = nullptr;
    if (!resources || xcb_xrm_resource_get_string(resources.get(), "Xft.dpi", nullptr, &text) < 0) {
        return 1;
    }
    const Reply<char> owner(text);
    double dpi = 0;
    std::from_chars(text, text + std::strlen(text), dpi);
    return dpi > 0 ? dpi / 96 : 1;
}

} // namespace maxflat::editor
