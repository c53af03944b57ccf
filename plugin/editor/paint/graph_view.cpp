#include "editor/paint/graph_view.hpp"

#include "editor/paint/grid.hpp"
#include "editor/paint/widgets.hpp"
#include "editor/plot/plot.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

void paint_spectra(Image plot, double scale, const Analyser& analyser) {
    const Trace input = placed(analyser.input(), dbfs_axis, bounds(plot));
    const Trace output = placed(analyser.output(), dbfs_axis, bounds(plot));
    shade(plot, input, plot.height, palette::input.faded(0.2), 0.05);
    shade(plot, output, plot.height, palette::output_fill.faded(0.56), 0.08);
    stroke(plot, input, scale, palette::input.faded(0.55));
    stroke(plot, output, scale, palette::output.faded(0.85));
}

void paint_meter(Canvas& canvas, const Layout& layout, const Meter::Reading& reading) {
    const std::size_t count = std::min(layout.channels, max_shown_channels);
    const Rect all = layout.meter;
    for (std::size_t channel = 0; channel < count; ++channel) {
        const Rect track{all.x + static_cast<double>(channel) * (all.width / 2 + 1), all.y,
                         count == 2 ? all.width / 2 - 1 : all.width, all.height};
        const double empty = dbfs_axis.position(reading.bars_db.at(channel)) * track.height;
        canvas.fill(track, palette::grid_major);
        canvas.fill({track.x, track.y + empty, track.width, track.height - empty}, palette::output);
    }
    canvas.fill({all.x, all.y - 7, all.width, 5},
                reading.clipped() ? palette::alarm : palette::grid_major);
}

void paint_probe(Canvas& canvas, Rect plot, const Graph& graph, double position) {
    canvas.vertical_rule(plot.at(position, 0), plot.height, palette::text.faded(0.18));
    canvas.disc(graph.on_curve(position, plot), 3.5, palette::text);
}

void paint_handle(Canvas& canvas, const Scene& scene, const Graph& graph) {
    const Point centre = graph.on_curve(graph.handle_position, scene.layout.plot);
    const Colour colour = curve_colour(scene.settings);
    const bool hot = scene.hot.kind == Widget::Kind::handle;
    canvas.disc(centre, hot ? 15 : 12, colour.faded(hot ? 0.26 : 0.16));
    canvas.disc(centre, 7.5, palette::plot);
    canvas.disc(centre, 6, hot ? palette::text : colour);
}

void paint_bypass_notice(Canvas& canvas, Rect plot) {
    const Rect box{plot.centre().x - 46, plot.y + 8, 92, 22};
    canvas.rounded(box, palette::button_hot);
    canvas.text("Bypassed", box, {12, palette::text});
}

} // namespace

void GraphView::paint(Canvas& canvas, const Scene& scene, const Graph& graph,
                      const Analyser& analyser) {
    const Layout& layout = scene.layout;
    const Image plot = canvas.image(layout.plot);
    canvas.clip(layout.graph);
    lay_grid(canvas, layout, graph.scales());
    const Trace curve = placed(graph.magnitude_db, graph.gain_axis, bounds(plot));
    shade_curve(plot, scene.settings, curve, graph.gain_axis);
    paint_spectra(plot, scene.scale, analyser);
    paint_meter(canvas, layout, analyser.levels());
    stroke(plot, placed(graph.overlay, graph.overlay_axis, bounds(plot)), 1.4 * scene.scale,
           palette::overlay);
    stroke(plot, curve, 2.2 * scene.scale, curve_colour(scene.settings));
    if (scene.probe) {
        paint_probe(canvas, layout.plot, graph, *scene.probe);
    }
    if (!scene.settings.enabled()) {
        paint_bypass_notice(canvas, layout.plot);
    }
    paint_handle(canvas, scene, graph);
    if (scene.open_menu) {
        paint_menu(canvas, scene);
    }
    canvas.unclip();
}

void GraphView::lay_grid(Canvas& canvas, const Layout& layout, const Scales& scales) {
    // The area runs from edge to edge, so its pixels lie in one piece.
    const Image area = canvas.image(layout.graph);
    if (grid_scales_ == scales) {
        std::copy(grid_pixels_.begin(), grid_pixels_.end(), area.pixels);
        return;
    }
    paint_grid(canvas, layout, scales);
    grid_scales_ = scales;
    grid_pixels_.assign(area.pixels, area.row(area.height));
}

} // namespace maxflat::editor
