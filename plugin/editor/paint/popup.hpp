// Paints a pop-up menu over the window, and restores what it covered.
#pragma once

#include "editor/model/menu.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// An open menu, which may lie over anything. It keeps the pixels that it covers.
class Popup {
public:
    [[nodiscard]] bool is_shown() const { return !covered_.empty(); }

    /// Both return the area that they painted.
    Rect show(Canvas& canvas, const Menu& menu, const Widget& hovered);
    Rect hide(Canvas& canvas);

private:
    Rect area_; ///< From edge to edge, so that its pixels lie in one piece.
    std::vector<std::uint32_t> covered_;
};

} // namespace maxflat::editor
