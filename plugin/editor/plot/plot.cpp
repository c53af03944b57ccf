#include "editor/plot/plot.hpp"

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

void shade_curve(Image image, const Settings& settings, const Trace& curve, ValueAxis axis) {
    const Colour colour = curve_colour(settings).faded(0.13);
    if (has_stop_band(settings.type())) {
        shade(image, curve, image.height, colour, 0);
    } else {
        shade(image, curve, axis.position(0) * image.height, colour, colour.alpha);
    }
}

void draw_thumbnail(Image image, const Settings& settings, double rate_hz,
                    const catalogue::PluginSpec& plugin) {
    const FrequencyAxis frequencies = FrequencyAxis::for_rate(rate_hz);
    const Trace magnitude = trace_magnitude(*curve_of(plugin.kind, switched_on(settings), rate_hz),
                                            frequencies, image.width);
    const ValueAxis gain = gain_axis_for(settings, magnitude);
    draw_bare_grid(image, frequencies, gain);
    shade_sweep(image, settings, sweep_range(settings, frequencies), std::max(image.width / 50, 2));
    const Trace curve = to_pixels(magnitude, gain, bounds(image));
    shade_curve(image, settings, curve, gain);
    stroke(image, curve, std::clamp(image.width / 80.0, 1.5, 3.0), curve_colour(settings));
}

Settings switched_on(Settings settings) {
    return settings.set(ControlId::enabled, 1);
}

Rect bounds(Image image) {
    return {0, 0, static_cast<double>(image.width), static_cast<double>(image.height)};
}

} // namespace maxflat::editor
