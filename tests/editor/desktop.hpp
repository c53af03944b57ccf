// A private X server for tests, with ways to move its mouse, press its keys and read its screen.
#pragma once

#include "editor/plot/raster.hpp"
#include "editor/x11/connection.hpp"
#include "support/child_process.hpp"

namespace maxflat::test {

struct Screenshot {
    std::vector<std::uint32_t> pixels;
    int width = 0;
    int height = 0;

    [[nodiscard]] editor::Image image() { return {pixels.data(), width, height, width}; }

    /// The middle of the editor's handle, if it is at rest and on show.
    [[nodiscard]] std::optional<editor::Point> find_handle();
};

/// Skips the running test, even from a fixture's constructor, unless the program is installed.
/// Returns its name.
std::string needed(const std::string& program);

/// A private Xvfb, which is this process's DISPLAY while it lasts, and a user at it. Failures throw
/// std::runtime_error.
class Desktop {
public:
    Desktop();
    ~Desktop();
    Desktop(const Desktop&) = delete;
    Desktop& operator=(const Desktop&) = delete;

    [[nodiscard]] xcb_connection_t* x() const { return connection_->get(); }
    /// Waits until the server has done all that was asked through x().
    void sync() const;
    void stop() { server_.stop(); }

    /// A mapped top-level window, as a host would make for an editor.
    [[nodiscard]] xcb_window_t new_window() const;
    /// Waits for an editor to come on screen.
    [[nodiscard]] xcb_window_t find_editor(std::chrono::milliseconds timeout = patience) const;
    /// Empty if the window is not on screen.
    [[nodiscard]] Screenshot screenshot(xcb_window_t window) const;
    [[nodiscard]] xcb_window_t focus() const;

    void set_resources(std::string_view text) const;
    /// As a window manager's close button does.
    void ask_to_close(xcb_window_t window) const;

    /// With setxkbmap. Scroll Lock goes on to the next layout.
    void set_keyboard(const std::string& layouts, const std::string& variants) const;
    /// Keys that are held together, by their codes: xdotool would change the map to suit itself.
    void press(const std::vector<std::uint8_t>& chord) const;
    static constexpr std::uint8_t shift_key = 50;

    /// These run xdotool; points are in the window's pixels.
    static void xdotool(CommandLine arguments);
    static void point_at(xcb_window_t window, editor::Point at);
    static void click(xcb_window_t window, editor::Point at, int button = 1);
    static void drag(xcb_window_t window, editor::Point from, editor::Point to);

private:
    ChildProcess server_;
    std::optional<editor::Connection> connection_;
};

} // namespace maxflat::test
