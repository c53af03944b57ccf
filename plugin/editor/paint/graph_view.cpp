#include "editor/paint/graph_view.hpp"

#include "editor/model/notices.hpp"
#include "editor/paint/crossover_plot.hpp"
#include "editor/paint/grid.hpp"
#include "editor/plot/plot.hpp"
#include "editor/plot/sweep.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

void paint_spectra(Image plot, double scale, const Analyser& analyser) {
    const Trace input = to_pixels(analyser.input(), dbfs_axis, bounds(plot));
    const Trace output = to_pixels(analyser.output(), dbfs_axis, bounds(plot));
    shade(plot, input, plot.height, palette::input.faded(0.2), 0.05);
    shade(plot, output, plot.height, palette::output_fill.faded(0.56), 0.08);
    stroke(plot, input, scale, palette::input.faded(0.55));
    stroke(plot, output, scale, palette::output.faded(0.85));
}

void paint_meter(Canvas& canvas, const Layout& layout, const Meter::Reading& reading,
                 Colour colour) {
    const std::size_t count = reading.bars_db.size();
    const double pitch = meter_pitch(count);
    const Rect all = layout.meter;
    for (std::size_t channel = 0; channel < count; ++channel) {
        const Rect track{all.x + static_cast<double>(channel) * pitch, all.y,
                         all.width - static_cast<double>(count - 1) * pitch, all.height};
        const double empty = dbfs_axis.position(reading.bars_db.at(channel)) * track.height;
        canvas.fill(track, palette::grid_major);
        canvas.fill({track.x, track.y + empty, track.width, track.height - empty}, colour);
    }
    canvas.fill({all.x, all.y - 7, all.width, 5},
                reading.clipped() ? palette::alarm : palette::grid_major);
}

void paint_pointer_line(Canvas& canvas, Rect plot, const Graph& graph, double position) {
    canvas.vertical_rule(plot.at(position, 0), plot.height, palette::text.faded(0.18));
    canvas.disc(graph.in_plot(graph.on_curve(position), plot), 3.5, palette::text);
}

void paint_handle(Canvas& canvas, const Scene& scene, const Graph& graph, std::size_t index) {
    const bool is_split = is_crossover(scene.setup.kind);
    const Point centre = graph.in_plot(graph.handles[index], scene.layout.plot);
    const Colour colour = is_split ? palette::sum.faded(0.7) : curve_colour(scene.settings);
    const Widget::Kind kind = scene.hovered.kind;
    // Of several handles, the one that a drag would move lights up wherever the pointer is.
    const bool hovered =
        index == scene.last_handle &&
        (kind == Widget::Kind::handle ||
         (is_split && (kind == Widget::Kind::plot || kind == Widget::Kind::field)));
    canvas.disc(centre, hovered ? 15 : 12, colour.faded(hovered ? 0.26 : 0.16));
    canvas.disc(centre, 7.5, hovered && is_split ? palette::text : palette::plot);
    if (is_split) {
        paint_split_handle(canvas, centre, 6, index);
    } else {
        canvas.disc(centre, 6, hovered ? palette::text : colour);
    }
}

void paint_notice(Canvas& canvas, const Notice& notice, const Widget& hovered) {
    const Rect button = notice.fix.box;
    Rect words = notice.box;
    canvas.rounded(words, palette::button_hovered);
    if (!notice.fix_label.empty()) {
        words.width = button.x - words.x;
        canvas.rounded(button, palette::curve.faded(hovered == notice.fix ? 0.32 : 0.16));
        canvas.text(notice.fix_label, button.inset(4, 0), {11, palette::curve});
    }
    canvas.text(notice.text, words.inset(8, 0), {12, palette::text});
}

/// The real response is drawn in full. Faint behind it is a linear-phase filter's ideal curve, or a
/// modulated filter's curve without the modulation.
void paint_curves(Image plot, Model& model) {
    const Scene& scene = model.scene;
    const Graph& graph = model.graph();
    const Graph& modulated = model.modulated_graph(0);
    const Colour colour = curve_colour(scene.settings);
    const auto draw = [&](const Trace& trace, ValueAxis axis, double width, Colour foreground) {
        stroke(plot, to_pixels(trace, axis, bounds(plot)), width * scene.scale, foreground);
    };
    draw(&modulated == &graph ? graph.ideal_db : graph.magnitude_db, graph.gain_axis, 1.4,
         colour.faded(0.38));
    draw(modulated.overlay, graph.overlay_axis, 1.4, palette::overlay);
    if (scene.cutoff_shift.right_octaves != scene.cutoff_shift.octaves) {
        draw(model.modulated_graph(1).magnitude_db, graph.gain_axis, 1.2, colour.faded(0.85));
    }
    draw(modulated.magnitude_db, graph.gain_axis, 2.2, colour);
}

void paint_filter_plot(Image plot, Model& model, const Analyser& analyser) {
    const Scene& scene = model.scene;
    const Graph& graph = model.graph();
    shade_curve(plot, scene.settings,
                to_pixels(model.modulated_graph(0).magnitude_db, graph.gain_axis, bounds(plot)),
                graph.gain_axis);
    paint_spectra(plot, scene.scale, analyser);
    shade_sweep(plot, scene.settings,
                sweep_range(scene.settings, graph.frequencies, scene.cutoff_shift.key_octaves),
                static_cast<int>(std::ceil(2.5 * scene.scale)));
    paint_curves(plot, model);
}

void paint_impulse(Canvas& canvas, Rect box, const Graph& graph) {
    constexpr ValueAxis axis{1, 2.0 / grid_rows};
    const Image image = canvas.image(box);
    const Trace line = to_pixels(graph.impulse, axis, bounds(image));
    const Colour fill = palette::overlay.faded(0.18);
    shade(image, line, image.height / 2.0, fill, fill.alpha);
    stroke(image, line, 1.4 * canvas.scale(), palette::overlay);
}

} // namespace

void GraphView::paint(Canvas& canvas, Model& model, const Analyser& analyser) {
    const Scene& scene = model.scene;
    const Layout& layout = scene.layout;
    const Graph& graph = model.graph();
    const Colour output = output_colour(scene.setup.kind);
    canvas.clip(layout.graph);
    paint_cached_grid(canvas, layout, graph.scales(), output);
    if (is_crossover(scene.setup.kind)) {
        paint_crossover_plot(canvas, scene, graph, analyser);
    } else {
        paint_filter_plot(canvas.image(layout.plot), model, analyser);
    }
    paint_meter(canvas, layout, analyser.levels(), output);
    if (layout.panes.impulse) {
        paint_impulse(canvas, layout.impulse, graph);
    }
    if (scene.pointer_position) {
        paint_pointer_line(canvas, layout.plot, graph, *scene.pointer_position);
    }
    for (const Notice& notice : notices(scene, graph)) {
        paint_notice(canvas, notice, scene.hovered);
    }
    for (std::size_t index = 0; index < graph.handles.size(); ++index) {
        paint_handle(canvas, scene, graph, index);
    }
    canvas.unclip();
}

void GraphView::paint_cached_grid(Canvas& canvas, const Layout& layout, const Scales& scales,
                                  Colour output) {
    // The area runs from edge to edge, so its pixels lie in one piece.
    const Image area = canvas.image(layout.graph);
    if (grid_scales_ == scales) {
        std::copy(grid_pixels_.begin(), grid_pixels_.end(), area.pixels);
        return;
    }
    paint_grid(canvas, layout, scales, output);
    grid_scales_ = scales;
    grid_pixels_.assign(area.pixels, area.row(area.height));
}

} // namespace maxflat::editor
