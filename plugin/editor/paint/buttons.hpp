#pragma once

#include "editor/model/look.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// Any widget that is clicked: a switch, a choice, or what opens a menu.
void paint_button(Canvas& canvas, const Look& look);

} // namespace maxflat::editor
