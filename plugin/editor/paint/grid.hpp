#pragma once

#include "editor/model/graph.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// The graph's background: its lines and scales. An overlay's scale takes every other line of the
/// level's, on the right.
void paint_grid(Canvas& canvas, const Layout& layout, const Scales& scales);

} // namespace maxflat::editor
