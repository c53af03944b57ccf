// A mouse or key event, in a form that does not depend on the window system.
#pragma once

#include "editor/plot/geometry.hpp"

#include <cstdint>

namespace maxflat::editor {

struct Input {
    enum class Kind : std::uint8_t {
        move,
        leave,
        press,
        release,
        wheel_up,
        wheel_down,
        key,
        focus_lost,
        hidden, ///< The window has gone from the screen, perhaps in the middle of a drag.
    };

    static constexpr char32_t left = 1;
    static constexpr char32_t right = 2;
    static constexpr char32_t home = 3;
    static constexpr char32_t end = 4;
    static constexpr char32_t erase = 5;
    static constexpr char32_t backspace = '\b';
    static constexpr char32_t enter = '\n';
    static constexpr char32_t escape = '\x1b';
    /// A key that may have been meant as part of the text, but means nothing here.
    static constexpr char32_t unknown = U'\uFFFD';

    Kind kind;
    Point at{};
    bool shift = false;
    std::uint32_t time_ms = 0;
    char32_t key = 0; ///< A printable character, or one of those above.
};

} // namespace maxflat::editor
