// The editor in an X window: what the LV2 UI and the JACK client create to show it.
#pragma once

#include "editor/editor.hpp"
#include "editor/x11/keyboard_focus.hpp"
#include "editor/x11/keymap.hpp"

#include <chrono>

namespace maxflat::editor {

struct WindowOptions {
    EditorSetup setup = EditorSetup::of(catalogue::stereo);
    double rate_hz = 48000;
    std::uint32_t parent = 0; ///< 0 for a top-level window, which stays hidden until it is shown.
    double scale = 0;         ///< 0 to follow the desktop.
    std::string title = "Maxflat";
};

/// An Editor in an X window. It has no thread: call idle() about 30 times a second.
class EditorWindow {
public:
    enum class State : std::uint8_t { open, closed, display_lost };

    /// Throws std::runtime_error, with the cause, if there can be no window.
    EditorWindow(Host& host, const WindowOptions& options);
    ~EditorWindow();
    EditorWindow(const EditorWindow&) = delete;
    EditorWindow& operator=(const EditorWindow&) = delete;

    [[nodiscard]] Editor& editor() { return editor_; }
    [[nodiscard]] std::uint32_t id() const { return window_.id(); }
    /// As of the last idle().
    [[nodiscard]] bool is_on_screen() const { return on_screen_; }

    void set_visible(bool visible);

    /// Width and height, in pixels.
    [[nodiscard]] std::pair<int, int> size() const { return size_; }
    void ask_for_size(int width, int height);

    /// Answers the events that have come in, and shows what has changed.
    State idle();

private:
    void dispatch(const xcb_generic_event_t& event);
    void on_button(const xcb_button_press_event_t& event, bool pressed);
    void on_configure(const xcb_configure_notify_event_t& event);
    void on_focus_out(const xcb_focus_out_event_t& event);
    void send(const Input& input);
    void send_pending_move();
    void present();

    Connection connection_;
    double scale_;
    NativeWindow window_;
    KeyboardFocus keyboard_focus_;
    Keymap keymap_;
    Editor editor_;
    std::pair<int, int> size_;
    std::optional<Input> pending_move_;
    std::chrono::steady_clock::time_point last_frame_ = std::chrono::steady_clock::now();
    bool on_screen_ = false;
    bool exposed_ = false;
    bool closed_ = false;
};

} // namespace maxflat::editor
