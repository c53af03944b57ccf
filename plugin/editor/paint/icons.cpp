#include "editor/paint/icons.hpp"

#include "editor/plot/plot.hpp"
#include "editor/plot/traces.hpp"

#include <cmath>

namespace maxflat::editor {
namespace {

Settings typical(Type type) {
    const bool is_band = type == Type::bandpass || type == Type::bandstop;
    const bool is_gentle = type == Type::tilt || type == Type::bandstop;
    return Settings()
        .set(type)
        .set(ControlId::order, is_gentle ? 1 : 2)
        .set(ControlId::gain, type == Type::tilt ? 24 : 11)
        .set(ControlId::width, is_band ? 3 : 3.5);
}

} // namespace

void paint_type_icon(Canvas& canvas, Point centre, Type type, Colour colour) {
    const Image image = canvas.image({centre.x - 12, centre.y - 8, 24, 16});
    const double octaves_each_side = type == Type::tilt ? 2.5 : 4;
    const FrequencyAxis axis(1000 / std::exp2(octaves_each_side),
                             1000 * std::exp2(octaves_each_side));
    const Response response(typical(type), 192000);
    Trace trace = trace_magnitude(response, axis, image.width);
    ValueAxis scale = has_stop_band(type) ? ValueAxis{4, 3.5} : ValueAxis{14, 3.5};
    if (type == Type::allpass) {
        trace = trace_phase(response, axis, trace, -1);
        scale = {200, 50};
    }
    const double level = scale.position(0) * image.height;
    if (!has_stop_band(type)) {
        stroke(image, {{0, level + 0.5}, {bounds(image).width, level + 0.5}}, canvas.scale(),
               colour.faded(0.4));
    }
    stroke(image, placed(trace, scale, bounds(image)), 1.6 * canvas.scale(), colour);
}

void paint_power_icon(Canvas& canvas, Point centre, Colour colour) {
    canvas.arc({centre.x, centre.y + 0.5}, 5.5, 0.11, 0.89, 1.6, colour);
    canvas.line(std::array<Point, 2>{{{centre.x, centre.y - 6}, centre}}, 1.6, colour);
}

void paint_chevron(Canvas& canvas, Point centre, Colour colour) {
    const auto [x, y] = centre;
    canvas.line(std::array<Point, 3>{{{x - 4, y + 2}, {x, y - 2}, {x + 4, y + 2}}}, 1.5, colour);
}

} // namespace maxflat::editor
