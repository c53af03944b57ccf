// Paints the graph: the response curves and their handles over the spectra, and the output meter.
#pragma once

#include "editor/analyser/analyser.hpp"
#include "editor/model/model.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// Paints the layout's `graph` area. It keeps the grid, which is mostly text and seldom changes.
class GraphView {
public:
    void paint(Canvas& canvas, Model& model, const Analyser& analyser);

private:
    void paint_cached_grid(Canvas& canvas, const Layout& layout, const Scales& scales,
                           Colour output);

    std::optional<Scales> grid_scales_;
    std::vector<std::uint32_t> grid_pixels_;
};

} // namespace maxflat::editor
