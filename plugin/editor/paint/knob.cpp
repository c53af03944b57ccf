#include "editor/paint/knob.hpp"

#include "editor/model/wording.hpp"
#include "editor/paint/entry_box.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace maxflat::editor {
namespace {

constexpr double ring_width = 3;

/// In turns from the top.
double angle_at(double position) {
    return 0.75 * (position - 0.5);
}

void paint_dial(Canvas& canvas, Point centre, double radius, const WidgetState& state) {
    const Control& spec = control(state.widget.id);
    const double angle = angle_at(state.position);
    const double origin = angle_at(spec.minimum < 0 ? position_of(spec, 0) : 0);

    const double strength = state.dimmed ? 0.45 : 1;
    canvas.arc(centre, radius, angle_at(0), angle_at(1), ring_width,
               palette::button_hovered.faded(strength));
    canvas.arc(centre, radius, std::min(origin, angle), std::max(origin, angle), ring_width,
               state.dimmed ? palette::grid_unity : state.accent);
    canvas.disc(centre, radius - 5,
                state.hovered ? palette::button_hovered : palette::button.faded(strength));
    const auto along = [&](double distance) {
        return Point{centre.x + distance * std::sin(2 * std::numbers::pi * angle),
                     centre.y - distance * std::cos(2 * std::numbers::pi * angle)};
    };
    canvas.line(std::array{along(radius * 7 / 32), along(radius - 7)}, 2,
                state.dimmed ? palette::dimmed : palette::text);
}

} // namespace

void paint_knob(Canvas& canvas, const WidgetState& state) {
    const Rect box = state.widget.box;
    canvas.text(short_name(state.widget.id), {box.x, box.y + 1, box.width, 15},
                {11, state.dimmed ? palette::dimmed : palette::label});
    paint_dial(canvas, box.centre(), box.height / 2 - 21, state);
    const Rect value = value_box(state.widget);
    if (state.entry) {
        return paint_entry_box(canvas, value, *state.entry, state.refused);
    }
    if (state.hovered) {
        canvas.rounded(value, palette::button);
    }
    canvas.text(state.text, value.inset(1, 0),
                {12, state.dimmed ? palette::dimmed : palette::text});
}

} // namespace maxflat::editor
