#pragma once

#include "editor/model/look.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// The control's name, the dial, and under it the value or what is being typed.
void paint_knob(Canvas& canvas, const Look& look);

} // namespace maxflat::editor
