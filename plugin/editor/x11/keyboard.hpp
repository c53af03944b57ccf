#pragma once

#include "editor/x11/native_window.hpp"

#include <xcb/xcb_keysyms.h>

namespace maxflat::editor {

/// Reads keys, and borrows the focus while a value is typed; at other times the keys are the
/// host's, whose space bar must go on starting the transport.
class Keyboard {
public:
    explicit Keyboard(const Connection& connection);

    /// As Input::key, or 0 for any other key.
    [[nodiscard]] char character(const xcb_key_press_event_t& event) const;

    void follow(const xcb_mapping_notify_event_t& change);

    /// Takes the focus for `window`, or gives it back.
    void want(bool wanted, NativeWindow& window);

private:
    [[nodiscard]] xcb_window_t focus() const;

    xcb_connection_t* connection_;
    std::unique_ptr<xcb_key_symbols_t, decltype(&xcb_key_symbols_free)> symbols_;
    bool wanted_ = false;
    xcb_window_t lender_ = XCB_NONE;
};

} // namespace maxflat::editor
