// Paints the text field in which a value or a preset's name is typed.
#pragma once

#include "editor/model/text_entry.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// What is being typed. A long text slides, so that the caret stays in sight.
void paint_entry_box(Canvas& canvas, Rect box, const TextEntry& entry, bool refused);

} // namespace maxflat::editor
