// Paints a crossover's plot: each band's curve, spectrum and name in its colour, the sum in white,
// and the splits' handles.
#pragma once

#include "editor/analyser/analyser.hpp"
#include "editor/model/graph.hpp"
#include "editor/model/scene.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// Everything but the handles, which go on top of the notices.
void paint_crossover_plot(Canvas& canvas, const Scene& scene, const Graph& graph,
                          const Analyser& analyser);

/// Each half has the colour of the band on that side.
void paint_split_handle(Canvas& canvas, Point centre, double radius, std::size_t split);

} // namespace maxflat::editor
