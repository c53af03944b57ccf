// The modulation panel's two displays. Each is grey while its depth is 0.
#pragma once

#include "editor/model/look.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// One cycle, or several of a shape that never repeats, with a dot where the LFO is.
void paint_lfo_scope(Canvas& canvas, const Look& look);

void paint_envelope_meter(Canvas& canvas, const Look& look);

} // namespace maxflat::editor
