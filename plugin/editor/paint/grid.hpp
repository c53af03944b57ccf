#pragma once

#include "editor/model/graph.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// The graph's background: its lines, and the scales for frequency, gain and level.
void paint_grid(Canvas& canvas, const Layout& layout, FrequencyAxis frequencies, ValueAxis gain);

/// The overlay's scale, inside the plot, where it has to go over the spectrum.
void paint_overlay_scale(Canvas& canvas, Rect plot, const Graph& graph);

} // namespace maxflat::editor
