// Takes the keyboard focus from the host while the user types, and gives it back.
#pragma once

#include "editor/x11/native_window.hpp"

namespace maxflat::editor {

/// Except while something is typed, the keys are the host's: its space bar must still start the
/// transport.
class KeyboardFocus {
public:
    explicit KeyboardFocus(const Connection& connection) : connection_(connection.get()) {}

    /// Takes the focus for `window`, or gives it back.
    void set_wanted(bool wanted, NativeWindow& window);

private:
    [[nodiscard]] xcb_window_t focus() const;

    xcb_connection_t* connection_;
    bool wanted_ = false;
    xcb_window_t previous_focus_ = XCB_NONE;
};

} // namespace maxflat::editor
