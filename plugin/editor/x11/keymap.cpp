#include "editor/x11/keymap.hpp"

#include "editor/model/input.hpp"

#include <xkbcommon/xkbcommon-x11.h>

namespace maxflat::editor {
namespace {

constexpr std::uint16_t command_modifiers = XCB_MOD_MASK_CONTROL | XCB_MOD_MASK_1 | XCB_MOD_MASK_4;

bool is_between(xkb_keysym_t symbol, xkb_keysym_t first, xkb_keysym_t last) {
    return symbol >= first && symbol <= last;
}

/// Function keys, modifiers, locks, layout switches, and the makers' own keys, such as the volume.
bool is_never_text(xkb_keysym_t symbol) {
    return is_between(symbol, XKB_KEY_F1, XKB_KEY_Hyper_R) ||
           is_between(symbol, XKB_KEY_ISO_Lock, XKB_KEY_ISO_Level5_Lock) ||
           is_between(symbol, XKB_KEY_Mode_switch, XKB_KEY_Num_Lock) ||
           is_between(symbol, XKB_KEY_Pause, XKB_KEY_Sys_Req) || symbol == XKB_KEY_Print ||
           is_between(symbol, 0x10080000, 0x1008FFFF);
}

bool starts_a_sequence(xkb_keysym_t symbol) {
    return is_between(symbol, XKB_KEY_dead_grave, XKB_KEY_dead_longsolidusoverlay) ||
           symbol == XKB_KEY_Multi_key;
}

/// 0 for any other key.
char32_t caret_key(xkb_keysym_t symbol) {
    switch (symbol) {
    case XKB_KEY_Left:
        return Input::left;
    case XKB_KEY_Right:
        return Input::right;
    case XKB_KEY_Home:
        return Input::home;
    case XKB_KEY_End:
        return Input::end;
    case XKB_KEY_Delete:
        return Input::erase;
    default:
        return 0;
    }
}

char32_t meaning(xkb_keysym_t symbol, std::uint16_t modifiers) {
    if (symbol == XKB_KEY_Return || symbol == XKB_KEY_KP_Enter || symbol == XKB_KEY_Tab) {
        return Input::enter;
    }
    // Elsewhere these select or paste, so what follows them would not be meant as it came out.
    const bool shift = (modifiers & XCB_MOD_MASK_SHIFT) != 0;
    if ((modifiers & command_modifiers) != 0 || (shift && caret_key(symbol) != 0)) {
        return Input::unknown;
    }
    if (symbol == XKB_KEY_BackSpace || caret_key(symbol) != 0) {
        return symbol == XKB_KEY_BackSpace ? Input::backspace : caret_key(symbol);
    }
    const char32_t character = xkb_keysym_to_utf32(symbol);
    return character < ' ' || is_between(character, 0x7F, 0x9F) ? Input::unknown : character;
}

const char* user_locale() {
    for (const char* const name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
        if (const char* const value = std::getenv(name); value != nullptr && *value != 0) {
            return value;
        }
    }
    return "C";
}

} // namespace

Keymap::Keymap(const Connection& connection)
    : connection_(connection.get()),
      context_(xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES), xkb_context_unref),
      compose_(nullptr, xkb_compose_state_unref) {
    // From here on the server says in each event which layout is active.
    if (xkb_x11_setup_xkb_extension(
            connection_, XKB_X11_MIN_MAJOR_XKB_VERSION, XKB_X11_MIN_MINOR_XKB_VERSION,
            XKB_X11_SETUP_XKB_EXTENSION_NO_FLAGS, nullptr, nullptr, nullptr, nullptr) == 0) {
        context_.reset();
    }
}

char32_t Keymap::key(const xcb_key_press_event_t& event) {
    const xkb_keysym_t pressed = symbol(event);
    if (pressed == XKB_KEY_Escape) {
        compose_.reset();
        return Input::escape;
    }
    const auto result = is_never_text(pressed) ? std::nullopt : composed(pressed);
    return result ? meaning(*result, event.state) : 0;
}

/// Desktops replace the map at any time, and few keys come here, so it is fetched for each.
xkb_keysym_t Keymap::symbol(const xcb_key_press_event_t& event) const {
    const std::int32_t device = context_ ? xkb_x11_get_core_keyboard_device_id(connection_) : -1;
    const std::unique_ptr<xkb_keymap, decltype(&xkb_keymap_unref)> map(
        device < 0 ? nullptr
                   : xkb_x11_keymap_new_from_device(context_.get(), connection_, device,
                                                    XKB_KEYMAP_COMPILE_NO_FLAGS),
        xkb_keymap_unref);
    const std::unique_ptr<xkb_state, decltype(&xkb_state_unref)> state(
        map ? xkb_state_new(map.get()) : nullptr, xkb_state_unref);
    if (!state) {
        return XKB_KEY_NoSymbol;
    }
    const auto with = [&](unsigned modifiers) {
        xkb_state_update_mask(state.get(), modifiers, 0, 0, 0, 0, (event.state >> 13U) & 3U);
        return xkb_state_key_get_one_sym(state.get(), event.detail);
    };
    const unsigned modifiers = event.state & 0xFFU;
    const xkb_keysym_t found = with(modifiers);
    // The keypad gives its digits and its decimal mark whatever the state of Num Lock.
    constexpr unsigned num_lock = XCB_MOD_MASK_2;
    return is_between(found, XKB_KEY_KP_Home, XKB_KEY_KP_Delete) ? with(num_lock) : found;
}

/// Nothing in the middle of a sequence; no symbol for one that has gone wrong.
std::optional<xkb_keysym_t> Keymap::composed(xkb_keysym_t symbol) {
    if (!compose_ && starts_a_sequence(symbol)) {
        load_compose_table();
    }
    if (!compose_) {
        return symbol;
    }
    xkb_compose_state_feed(compose_.get(), symbol);
    switch (xkb_compose_state_get_status(compose_.get())) {
    case XKB_COMPOSE_COMPOSING:
        return std::nullopt;
    case XKB_COMPOSE_NOTHING:
        return symbol;
    default:
        return xkb_compose_state_get_one_sym(compose_.get());
    }
}

void Keymap::load_compose_table() {
    xkb_context_set_log_level(context_.get(), XKB_LOG_LEVEL_CRITICAL);
    for (const char* const locale : {user_locale(), "en_US.UTF-8"}) {
        if (xkb_compose_table* const table = xkb_compose_table_new_from_locale(
                context_.get(), locale, XKB_COMPOSE_COMPILE_NO_FLAGS)) {
            compose_.reset(xkb_compose_state_new(table, XKB_COMPOSE_STATE_NO_FLAGS));
            xkb_compose_table_unref(table);
            return;
        }
    }
}

} // namespace maxflat::editor
