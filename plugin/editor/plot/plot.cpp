#include "editor/plot/plot.hpp"

#include "editor/plot/band_curves.hpp"
#include "editor/plot/sweep.hpp"
#include "editor/plot/traces.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

void draw_bare_grid(Image image, FrequencyAxis frequencies, ValueAxis gain) {
    clear(image, palette::plot);
    for (const double hz : {100, 1000, 10000}) {
        const auto x = static_cast<int>(frequencies.position(hz) * image.width);
        clear(image.part(x, 0, 1, image.height), palette::button_hovered);
    }
    const auto y = static_cast<int>(gain.position(0) * image.height);
    clear(image.part(0, y, image.width, 1), palette::grid_unity);
}

} // namespace

Colour curve_colour(const Settings& settings) {
    return settings.enabled() ? palette::curve : palette::label;
}

Colour sum_colour(const Settings& settings) {
    return settings.enabled() ? palette::sum : palette::dimmed;
}

Colour output_colour(FilterKind kind) {
    return is_crossover(kind) ? palette::sum.faded(0.8) : palette::output;
}

void shade_curve(Image image, const Settings& settings, const Trace& curve, ValueAxis axis) {
    const Colour colour = curve_colour(settings).faded(0.13);
    if (has_stop_band(settings.type())) {
        shade(image, curve, image.height, colour, 0);
    } else {
        shade(image, curve, axis.position(0) * image.height, colour, colour.alpha);
    }
}

void draw_thumbnail(Image image, const Settings& settings, double rate_hz, FilterKind kind) {
    const FrequencyAxis frequencies = FrequencyAxis::for_rate(rate_hz);
    const std::unique_ptr<Curve> curve = curve_of(kind, switched_on(settings), rate_hz);
    const Trace magnitude = trace_magnitude(*curve, frequencies, image.width);
    const double width = std::clamp(image.width / 80.0, 1.5, 3.0);
    if (is_crossover(kind)) {
        const BandTraces bands = trace_bands(*curve, kind, settings, rate_hz, image.width);
        const ValueAxis gain = crossover_gain_axis(settings, magnitude, bands);
        draw_bare_grid(image, frequencies, gain);
        shade_bands(image, bands, gain, 0.45);
        stroke(image, to_pixels(magnitude, gain, bounds(image)), 0.7 * width, sum_colour(settings));
        stroke_bands(image, bands, gain, width);
        return;
    }
    const ValueAxis gain = gain_axis_for(settings, magnitude);
    draw_bare_grid(image, frequencies, gain);
    shade_sweep(image, settings, sweep_range(settings, frequencies), std::max(image.width / 50, 2));
    const Trace line = to_pixels(magnitude, gain, bounds(image));
    shade_curve(image, settings, line, gain);
    stroke(image, line, width, curve_colour(settings));
}

Settings switched_on(Settings settings) {
    return settings.set(ControlId::enabled, 1);
}

Rect bounds(Image image) {
    return {0, 0, static_cast<double>(image.width), static_cast<double>(image.height)};
}

} // namespace maxflat::editor
