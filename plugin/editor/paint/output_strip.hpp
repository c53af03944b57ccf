// Paints the top of a crossover's strip: which output it is, what that carries, and its meter.
#pragma once

#include "editor/model/widget_state.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

void paint_output_heading(Canvas& canvas, const WidgetState& state);

/// A bar on the scale of the graph's meter, with a clip light at its end.
void paint_output_meter(Canvas& canvas, const WidgetState& state);

} // namespace maxflat::editor
