#pragma once

#include "editor/x11/native_window.hpp"

namespace maxflat::editor {

/// Borrows the focus while something is typed; at other times the keys are the host's, whose space
/// bar must go on starting the transport.
class Keyboard {
public:
    explicit Keyboard(const Connection& connection) : connection_(connection.get()) {}

    /// Takes the focus for `window`, or gives it back.
    void want(bool wanted, NativeWindow& window);

private:
    [[nodiscard]] xcb_window_t focus() const;

    xcb_connection_t* connection_;
    bool wanted_ = false;
    xcb_window_t lender_ = XCB_NONE;
};

} // namespace maxflat::editor
