#include "editor/x11/native_window.hpp"

#include <xcb/xcb_icccm.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

namespace maxflat::editor {
namespace {

constexpr std::uint32_t usual_events = XCB_EVENT_MASK_EXPOSURE | XCB_EVENT_MASK_STRUCTURE_NOTIFY |
                                       XCB_EVENT_MASK_BUTTON_PRESS | XCB_EVENT_MASK_BUTTON_RELEASE |
                                       XCB_EVENT_MASK_POINTER_MOTION | XCB_EVENT_MASK_LEAVE_WINDOW |
                                       XCB_EVENT_MASK_FOCUS_CHANGE;

} // namespace

NativeWindow::NativeWindow(const Connection& connection, xcb_window_t parent, double scale,
                           const std::string& title)
    : connection_(connection), id_(xcb_generate_id(connection.get())),
      context_(xcb_generate_id(connection.get())),
      close_request_(connection.atom("WM_DELETE_WINDOW")) {
    create(parent != 0 ? parent : connection.screen().root, scale);
    xcb_create_gc(connection.get(), context_, id_, 0, nullptr);
    set_size_hints(scale);
    set_names(title);
    if (parent != 0) {
        xcb_map_window(connection.get(), id_);
    }
    // This waits for the server, so the host finds all of the above done on its own connection.
    const xcb_atom_t protocols = connection.atom("WM_PROTOCOLS");
    xcb_icccm_set_wm_protocols(connection.get(), id_, protocols, 1, &close_request_);
}

bool NativeWindow::is_close_request(const xcb_client_message_event_t& message) const {
    return message.data.data32[0] == close_request_;
}

bool NativeWindow::is_viewable() const {
    xcb_connection_t* const x = connection_.get();
    const Reply<xcb_get_window_attributes_reply_t> reply(
        xcb_get_window_attributes_reply(x, xcb_get_window_attributes(x, id_), nullptr));
    return reply && reply->map_state == XCB_MAP_STATE_VIEWABLE;
}

void NativeWindow::set_visible(bool visible) {
    (visible ? xcb_map_window : xcb_unmap_window)(connection_.get(), id_);
    xcb_flush(connection_.get());
}

void NativeWindow::resize(int width, int height) {
    const std::array<int, 2> size{width, height};
    xcb_configure_window(connection_.get(), id_, XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT,
                         size.data());
}

void NativeWindow::listen_to_keys(bool listen) {
    const std::uint32_t events = usual_events | (listen ? XCB_EVENT_MASK_KEY_PRESS : 0);
    xcb_change_window_attributes(connection_.get(), id_, XCB_CW_EVENT_MASK, &events);
}

void NativeWindow::put(Image image, int first_row, int end_row) {
    // Every server takes a request of 256 KiB, less its header.
    constexpr int most_pixels = 65000;
    const int most_rows = std::max(most_pixels / image.stride, 1);
    for (int row = first_row; row < end_row; row += most_rows) {
        const int rows = std::min(most_rows, end_row - row);
        xcb_put_image(connection_.get(), XCB_IMAGE_FORMAT_Z_PIXMAP, id_, context_, image.stride,
                      rows, 0, static_cast<std::int16_t>(row), 0, rgb_depth,
                      rows * image.stride * 4,
                      reinterpret_cast<const std::uint8_t*>(image.row(row)));
    }
}

void NativeWindow::create(xcb_window_t parent, double scale) {
    xcb_connection_t* const x = connection_.get();
    // With a colour map and a border of its own, the window need not share its parent's depth.
    const xcb_visualid_t visual = connection_.rgb_visual();
    const xcb_colormap_t colours = xcb_generate_id(x);
    xcb_create_colormap(x, XCB_COLORMAP_ALLOC_NONE, colours, connection_.screen().root, visual);
    const std::array<std::uint32_t, 5> values{palette::panel.rgb, 0, XCB_GRAVITY_NORTH_WEST,
                                              usual_events, colours};
    const auto request = xcb_create_window_checked(
        x, rgb_depth, id_, parent, 0, 0, in_pixels(default_size.width, scale),
        in_pixels(default_size.height, scale), 0, XCB_WINDOW_CLASS_INPUT_OUTPUT, visual,
        XCB_CW_BACK_PIXEL | XCB_CW_BORDER_PIXEL | XCB_CW_BIT_GRAVITY | XCB_CW_EVENT_MASK |
            XCB_CW_COLORMAP,
        values.data());
    if (const Reply<xcb_generic_error_t> error{xcb_request_check(x, request)}) {
        throw std::runtime_error(error->error_code == XCB_WINDOW
                                     ? "the parent window does not exist"
                                     : "the X server refused the window, with error " +
                                           std::to_string(error->error_code));
    }
}

void NativeWindow::set_size_hints(double scale) {
    xcb_size_hints_t hints{};
    xcb_icccm_size_hints_set_base_size(&hints, in_pixels(default_size.width, scale),
                                       in_pixels(default_size.height, scale));
    xcb_icccm_size_hints_set_min_size(&hints, in_pixels(minimum_size.width, scale),
                                      in_pixels(minimum_size.height, scale));
    xcb_icccm_set_wm_normal_hints(connection_.get(), id_, &hints);
}

void NativeWindow::set_names(const std::string& title) {
    using namespace std::string_view_literals;
    constexpr auto instance_and_class = "maxflat\0Maxflat\0"sv;
    xcb_connection_t* const x = connection_.get();
    xcb_icccm_set_wm_class(x, id_, instance_and_class.size(), instance_and_class.data());
    xcb_icccm_set_wm_name(x, id_, XCB_ATOM_STRING, 8, title.size(), title.data());
    xcb_change_property(x, XCB_PROP_MODE_REPLACE, id_, connection_.atom("_NET_WM_NAME"),
                        connection_.atom("UTF8_STRING"), 8, title.size(), title.data());
}

int in_pixels(double points, double scale) {
    return static_cast<int>(std::ceil(points * scale));
}

} // namespace maxflat::editor
