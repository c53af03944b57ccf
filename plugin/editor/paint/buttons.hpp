// Paints the editor's buttons.
#pragma once

#include "editor/model/widget_state.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// Any widget that is clicked: a switch, a choice, a field, or what opens a menu.
void paint_button(Canvas& canvas, const WidgetState& state);

} // namespace maxflat::editor
