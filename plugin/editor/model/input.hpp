// What the user does, free of any window system.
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

    static constexpr char backspace = '\b';
    static constexpr char enter = '\n';
    static constexpr char escape = '\x1b';

    Kind kind;
    Point at{};
    bool shift = false;
    std::uint32_t time_ms = 0;
    char key = 0; ///< Printable ASCII, or one of the three above.
};

} // namespace maxflat::editor
