// Paints a knob with its name and value.
#pragma once

#include "editor/model/widget_state.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// The control's name, the dial, and under it the value or what is being typed.
void paint_knob(Canvas& canvas, const WidgetState& state);

} // namespace maxflat::editor
