// Paints the graph's grid lines and the numbers on its scales.
#pragma once

#include "editor/model/graph.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// Fills the whole of the layout's `graph` area. The dBFS scale takes the colour `output`.
void paint_grid(Canvas& canvas, const Layout& layout, const Scales& scales, Colour output);

} // namespace maxflat::editor
