// The editor's own connection to the X server.
#pragma once

#include <xcb/xcb.h>

#include <cstdlib>
#include <memory>
#include <string_view>

namespace maxflat::editor {

struct Free {
    void operator()(void* memory) const { std::free(memory); }
};

/// What xcb hands over: a reply or an event.
template <typename T>
using Reply = std::unique_ptr<T, Free>;

/// A connection of our own to the X server. Its errors arrive as events, and never end the process.
class Connection {
public:
    /// Throws std::runtime_error if there is no display.
    Connection();

    [[nodiscard]] xcb_connection_t* get() const { return connection_.get(); }
    [[nodiscard]] const xcb_screen_t& screen() const { return *screen_; }
    [[nodiscard]] bool is_broken() const { return xcb_connection_has_error(get()) != 0; }
    [[nodiscard]] xcb_atom_t atom(std::string_view name) const;

    /// A visual with our pixels' layout. Throws std::runtime_error if the screen has none.
    [[nodiscard]] xcb_visualid_t rgb_visual() const;

    /// Xft.dpi / 96, or 1 if the desktop does not set it.
    [[nodiscard]] double desktop_scale() const;

private:
    std::unique_ptr<xcb_connection_t, decltype(&xcb_disconnect)> connection_;
    const xcb_screen_t* screen_ = nullptr;
};

inline constexpr std::uint8_t rgb_depth = 24;

} // namespace maxflat::editor
