#include "editor/x11/keyboard_focus.hpp"

#include <utility>

namespace maxflat::editor {

void KeyboardFocus::set_wanted(bool wanted, NativeWindow& window) {
    if (std::exchange(wanted_, wanted) == wanted) {
        return;
    }
    window.listen_to_keys(wanted);
    if (wanted) {
        previous_focus_ = focus();
        xcb_set_input_focus(connection_, XCB_INPUT_FOCUS_PARENT, window.id(), XCB_CURRENT_TIME);
    } else if (focus() == window.id()) {
        xcb_set_input_focus(connection_, XCB_INPUT_FOCUS_PARENT, previous_focus_, XCB_CURRENT_TIME);
    }
}

xcb_window_t KeyboardFocus::focus() const {
    const Reply<xcb_get_input_focus_reply_t> reply(
        xcb_get_input_focus_reply(connection_, xcb_get_input_focus(connection_), nullptr));
    return reply ? reply->focus : XCB_NONE;
}

} // namespace maxflat::editor
