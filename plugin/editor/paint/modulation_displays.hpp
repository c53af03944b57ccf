// Paints the LFO's wave and the envelope's meter in the modulation panel. Each is grey while its
// depth is 0.
#pragma once

#include "editor/model/widget_state.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// One cycle, or several of a shape that never repeats, with a dot where the LFO is.
void paint_lfo_scope(Canvas& canvas, const WidgetState& state);

void paint_envelope_meter(Canvas& canvas, const WidgetState& state);

} // namespace maxflat::editor
