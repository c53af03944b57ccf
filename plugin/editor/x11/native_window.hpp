// An X window that shows an image, embedded in a host's window or on its own.
#pragma once

#include "editor/model/layout.hpp"
#include "editor/plot/raster.hpp"
#include "editor/x11/connection.hpp"

#include <string>

namespace maxflat::editor {

/// One X window that shows an image. It goes when its connection closes, or with its parent.
class NativeWindow {
public:
    /// A `parent` of 0 makes a top-level window. Throws std::runtime_error.
    NativeWindow(const Connection& connection, xcb_window_t parent, double scale,
                 const std::string& title);

    [[nodiscard]] xcb_window_t id() const { return id_; }
    [[nodiscard]] bool is_close_request(const xcb_client_message_event_t& message) const;

    /// Whether it and all its ancestors are mapped, which no event reports. Waits for the server,
    /// which also keeps frames from piling up in front of a slow one.
    [[nodiscard]] bool is_viewable() const;

    void set_visible(bool visible);
    void resize(int width, int height);

    /// While it does not, keys go on to the parent.
    void listen_to_keys(bool listen);

    /// Shows these rows of an image whose rows lie end to end.
    void put(Image image, int first_row, int end_row);

private:
    void create(xcb_window_t parent, double scale);
    void set_size_hints(double scale);
    void set_names(const std::string& title);

    const Connection& connection_;
    xcb_window_t id_;
    xcb_gcontext_t context_;
    xcb_atom_t close_request_;
};

[[nodiscard]] int in_pixels(double points, double scale);

} // namespace maxflat::editor
