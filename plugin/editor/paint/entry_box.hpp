#pragma once

#include "editor/model/entry.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// What is being typed. A long text slides, so that the caret stays in sight.
void paint_entry_box(Canvas& canvas, Rect box, const Entry& entry, bool refused);

} // namespace maxflat::editor
