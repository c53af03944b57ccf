#pragma once

#include "editor/paint/widgets.hpp"

namespace maxflat::editor {

/// The control's name, the dial, and under it the value or what is being typed.
void paint_knob(Canvas& canvas, const Look& look);

} // namespace maxflat::editor
