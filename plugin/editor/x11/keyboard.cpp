#include "editor/x11/keyboard.hpp"

#include "editor/model/input.hpp"

#include <X11/keysym.h>

#include <utility>

namespace maxflat::editor {
namespace {

char character_of(xcb_keysym_t symbol) {
    switch (symbol) {
    case XK_Return:
    case XK_KP_Enter:
    case XK_Tab:
        return Input::enter;
    case XK_BackSpace:
    case XK_Delete:
        return Input::backspace;
    case XK_Escape:
        return Input::escape;
    default:
        // The keypad's symbols are their ASCII codes, moved up by a constant.
        const bool on_keypad = symbol >= XK_KP_Multiply && symbol <= XK_KP_9;
        const xcb_keysym_t code = on_keypad ? symbol - XK_KP_0 + '0' : symbol;
        return static_cast<char>(code >= ' ' && code <= '~' ? code : 0);
    }
}

} // namespace

Keyboard::Keyboard(const Connection& connection)
    : connection_(connection.get()),
      symbols_(xcb_key_symbols_alloc(connection_), xcb_key_symbols_free) {}

char Keyboard::character(const xcb_key_press_event_t& event) const {
    const auto symbol = [&](int column) {
        return xcb_key_symbols_get_keysym(symbols_.get(), event.detail, column);
    };
    if ((event.state & (XCB_MOD_MASK_CONTROL | XCB_MOD_MASK_1)) != 0) {
        return 0;
    }
    // The keypad gives digits whatever the state of Num Lock: there is no cursor to move.
    const bool shifted =
        (event.state & XCB_MOD_MASK_SHIFT) != 0 || xcb_is_keypad_key(symbol(1)) != 0;
    const int alt_gr_column = (event.state & XCB_MOD_MASK_5) != 0 ? 4 : 0;
    const xcb_keysym_t upper = shifted ? symbol(alt_gr_column + 1) : XCB_NO_SYMBOL;
    return character_of(upper != XCB_NO_SYMBOL ? upper : symbol(alt_gr_column));
}

void Keyboard::follow(const xcb_mapping_notify_event_t& change) {
    xcb_mapping_notify_event_t copy = change;
    xcb_refresh_keyboard_mapping(symbols_.get(), &copy);
}

void Keyboard::want(bool wanted, NativeWindow& window) {
    if (std::exchange(wanted_, wanted) == wanted) {
        return;
    }
    window.listen_to_keys(wanted);
    if (wanted) {
        lender_ = focus();
        xcb_set_input_focus(connection_, XCB_INPUT_FOCUS_PARENT, window.id(), XCB_CURRENT_TIME);
    } else if (focus() == window.id()) {
        xcb_set_input_focus(connection_, XCB_INPUT_FOCUS_PARENT, lender_, XCB_CURRENT_TIME);
    }
}

xcb_window_t Keyboard::focus() const {
    const Reply<xcb_get_input_focus_reply_t> reply(
        xcb_get_input_focus_reply(connection_, xcb_get_input_focus(connection_), nullptr));
    return reply ? reply->focus : XCB_NONE;
}

} // namespace maxflat::editor
