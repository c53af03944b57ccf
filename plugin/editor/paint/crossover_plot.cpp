#include "editor/paint/crossover_plot.hpp"

#include "editor/model/bands.hpp"
#include "editor/model/wording.hpp"
#include "editor/plot/plot.hpp"
#include "editor/plot/traces.hpp"

namespace maxflat::editor {
namespace {

/// The bands' audio does not reach the editor, so a band's spectrum is the input's times its curve.
void paint_spectra(Image plot, double scale, const BandTraces& bands, const Analyser& analyser) {
    const Trace input = to_pixels(analyser.input(), dbfs_axis, bounds(plot));
    shade(plot, input, plot.height, palette::input.faded(0.1), 0.03);
    stroke(plot, input, scale, palette::input.faded(0.55));
    stroke(plot, to_pixels(analyser.output(), dbfs_axis, bounds(plot)), scale,
           palette::sum.faded(0.5));
    for (std::size_t band = 0; band < bands.size(); ++band) {
        Trace spectrum = bands[band].is_audible ? analyser.input() : Trace{};
        for (Point& point : spectrum) {
            point.y += trace_at(bands[band].magnitude_db, point.x);
        }
        spectrum = to_pixels(std::move(spectrum), dbfs_axis, bounds(plot));
        const Colour colour = palette::bands.at(band);
        shade(plot, spectrum, plot.height, colour.faded(0.42), 0.02);
        stroke(plot, spectrum, scale, colour.faded(0.26));
    }
}

/// A bar along the top of the plot that spans the band, with its name, or only its number, under
/// it.
void paint_band_label(Canvas& canvas, const Scene& scene, const Graph& graph, std::size_t band) {
    const Rect plot = scene.layout.plot;
    const auto x_of = [&](double hz) {
        return plot.at(std::clamp(graph.frequencies.position(hz), 0.0, 1.0), 0).x;
    };
    const auto [low_hz, high_hz] = band_range(scene.settings, band);
    const Rect box = Rect{x_of(low_hz), plot.y + 3, x_of(high_hz) - x_of(low_hz), 17}.inset(1, 0);
    const Colour colour = palette::bands.at(band).faded(graph.bands[band].is_audible ? 1 : 0.38);
    if (box.width > 0) {
        canvas.fill({box.x, plot.y - 1, box.width, 3}, colour);
    }
    if (box.width >= 9) {
        canvas.text(box.width >= 46 ? output_name(band + 1) : std::to_string(band + 1), box,
                    {11, colour, Align::centre, true});
    }
}

} // namespace

void paint_crossover_plot(Canvas& canvas, const Scene& scene, const Graph& graph,
                          const Analyser& analyser) {
    const Rect box = scene.layout.plot;
    for (const Point& handle : graph.handles) {
        canvas.vertical_rule(box.at(handle.x, 0), box.height, palette::grid_unity);
    }
    const Image plot = canvas.image(box);
    shade_bands(plot, graph.bands, graph.gain_axis, 0.13);
    paint_spectra(plot, scene.scale, graph.bands, analyser);
    stroke(plot, to_pixels(graph.overlay, graph.overlay_axis, bounds(plot)), 1.4 * scene.scale,
           palette::overlay);
    // The sum lies under the bands, which would otherwise be hidden wherever they are flat.
    stroke(plot, to_pixels(graph.magnitude_db, graph.gain_axis, bounds(plot)), 1.6 * scene.scale,
           sum_colour(scene.settings));
    stroke_bands(plot, graph.bands, graph.gain_axis, 2.2 * scene.scale);
    for (std::size_t band = 0; band < graph.bands.size(); ++band) {
        paint_band_label(canvas, scene, graph, band);
    }
}

void paint_split_handle(Canvas& canvas, Point centre, double radius, std::size_t split) {
    canvas.disc(centre, radius, palette::bands.at(split));
    canvas.clip({centre.x, centre.y - 2 * radius, 2 * radius, 4 * radius});
    canvas.disc(centre, radius, palette::bands.at(split + 1));
    canvas.unclip();
}

} // namespace maxflat::editor
