// Translates X key events into characters, through xkbcommon.
#pragma once

#include "editor/x11/connection.hpp"

#include <xkbcommon/xkbcommon-compose.h>

#include <optional>

namespace maxflat::editor {

/// What a key means on the user's keyboard: in the active layout, and after a dead key.
class Keymap {
public:
    explicit Keymap(const Connection& connection);

    /// As Input::key, or 0 for a key that is never part of a text, such as Shift or F1.
    [[nodiscard]] char32_t key(const xcb_key_press_event_t& event);

private:
    [[nodiscard]] xkb_keysym_t symbol(const xcb_key_press_event_t& event) const;
    [[nodiscard]] std::optional<xkb_keysym_t> composed(xkb_keysym_t symbol);
    void load_compose_table();

    xcb_connection_t* connection_;
    std::unique_ptr<xkb_context, decltype(&xkb_context_unref)> context_;
    std::unique_ptr<xkb_compose_state, decltype(&xkb_compose_state_unref)> compose_;
};

} // namespace maxflat::editor
