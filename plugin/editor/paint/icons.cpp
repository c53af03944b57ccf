#include "editor/paint/icons.hpp"

#include "core/curves.hpp"
#include "editor/plot/plot.hpp"
#include "editor/plot/traces.hpp"

#include <cmath>

namespace maxflat::editor {
namespace {

/// A filter at 1 kHz that is typical of a type, and the part of the graph that shows it best.
struct IconFilter {
    int order;
    double gain_db;
    double octaves_each_side;
    double top; ///< In dB; the icon is 28 dB high.
};

constexpr std::array<IconFilter, type_choices.size()> icon_filters{{
    {2, 0, 3, 4},
    {2, 0, 3, 4},
    {2, 0, 4, 4},
    {1, 0, 4, 4},
    {2, 10, 3.5, 14},
    {2, 10, 3.5, 14},
    {2, 10, 4, 14},
    {1, 22, 2.5, 14},
    {2, 0, 4, 0},
}};

/// The line of the icon, and the scale to draw it on.
std::pair<Trace, ValueAxis> icon_trace(Type type, int columns) {
    const auto [order, gain_db, octaves, top] = icon_filters.at(static_cast<std::size_t>(type));
    Settings settings = Settings().set(type).set(ControlId::width, 3);
    const auto response =
        curve_of(FilterKind::recursive,
                 settings.set(ControlId::order, order).set(ControlId::gain, gain_db), 192000);
    const FrequencyAxis axis(1000 / std::exp2(octaves), 1000 * std::exp2(octaves));
    const Trace magnitude = trace_magnitude(*response, axis, columns);
    if (type == Type::allpass) {
        return {trace_phase(*response, axis, magnitude, -1), {200, 50}};
    }
    return {magnitude, {top, 3.5}};
}

} // namespace

void paint_type_icon(Canvas& canvas, Point centre, Type type, Colour colour) {
    const Rect box{centre.x - 11, centre.y - 8, 22, 16};
    const Image image = canvas.image(box);
    const auto [trace, scale] = icon_trace(type, image.width);
    if (type == Type::tilt || type == Type::allpass) {
        canvas.horizontal_rule(box.at(0, 0.5), box.width, colour.faded(0.4));
    } else if (!has_stop_band(type)) {
        // Upside down it is the cut, which makes the fork that stands for a shelf on a console.
        stroke(image, to_pixels(trace, {-scale.top, -scale.step}, bounds(image)),
               1.6 * canvas.scale(), colour.faded(0.45));
    }
    stroke(image, to_pixels(trace, scale, bounds(image)), 1.6 * canvas.scale(), colour);
}

void paint_power_icon(Canvas& canvas, Point centre, Colour colour) {
    canvas.arc({centre.x, centre.y + 0.5}, 5.5, 0.11, 0.89, 1.6, colour);
    canvas.line(std::array<Point, 2>{{{centre.x, centre.y - 6}, centre}}, 1.6, colour);
}

void paint_stereo_icon(Canvas& canvas, Point centre, Colour colour) {
    for (const double offset : {-2.75, 2.75}) {
        canvas.arc({centre.x + offset, centre.y}, 4.75, 0, 1, 1.2, colour);
    }
}

void paint_polarity_icon(Canvas& canvas, Point centre, Colour colour) {
    const auto [x, y] = centre;
    canvas.arc(centre, 5, 0, 1, 1.4, colour);
    canvas.line(std::array<Point, 2>{{{x - 5.5, y + 5.5}, {x + 5.5, y - 5.5}}}, 1.4, colour);
}

void paint_chevron(Canvas& canvas, Point centre, Heading heading, Colour colour) {
    const double sign = heading == Heading::up || heading == Heading::left ? -1 : 1;
    const auto at = [&](double across, double ahead) {
        return heading == Heading::up || heading == Heading::down
                   ? Point{centre.x + across, centre.y + sign * ahead}
                   : Point{centre.x + sign * ahead, centre.y + across};
    };
    canvas.line(std::array{at(-4, -2), at(0, 2), at(4, -2)}, 1.5, colour);
}

} // namespace maxflat::editor
