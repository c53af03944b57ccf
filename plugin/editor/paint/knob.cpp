#include "editor/paint/knob.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace maxflat::editor {
namespace {

constexpr double radius = 16;
constexpr double ring_width = 3;

/// In turns from the top.
double angle_at(double position) {
    return 0.75 * (position - 0.5);
}

void paint_dial(Canvas& canvas, Point centre, const Look& look) {
    const Control& spec = control(look.widget.id);
    const double angle = angle_at(look.position);
    const double origin = angle_at(spec.minimum < 0 ? position_of(spec, 0) : 0);
    const double strength = look.dimmed ? 0.45 : 1;
    canvas.arc(centre, radius, angle_at(0), angle_at(1), ring_width,
               palette::button_hot.faded(strength));
    canvas.arc(centre, radius, std::min(origin, angle), std::max(origin, angle), ring_width,
               look.dimmed ? palette::grid_unity : palette::curve);
    canvas.disc(centre, radius - 5,
                look.hot ? palette::button_hot : palette::button.faded(strength));
    const auto along = [&](double distance) {
        return Point{centre.x + distance * std::sin(2 * std::numbers::pi * angle),
                     centre.y - distance * std::cos(2 * std::numbers::pi * angle)};
    };
    canvas.line(std::array{along(3.5), along(radius - 7)}, 2,
                look.dimmed ? palette::dimmed : palette::text);
}

/// Until the first key, the old value stands in the box as if selected.
void paint_entry(Canvas& canvas, Rect box, const Look& look, const std::string& typed) {
    canvas.rounded(box, palette::plot);
    canvas.outline(box, look.refused ? palette::alarm : palette::curve);
    canvas.clip(box.inset(2, 2));
    const Rect taken =
        canvas.text(typed.empty() ? look.text : typed, box.inset(4, 0), {12, palette::text});
    if (typed.empty()) {
        canvas.fill(taken.inset(-1, 3), palette::curve.faded(0.3));
    } else {
        canvas.vertical_rule({taken.right() + 1, box.y + 4}, box.height - 8, palette::curve);
    }
    canvas.unclip();
}

} // namespace

void paint_knob(Canvas& canvas, const Look& look) {
    const Rect box = look.widget.box;
    canvas.text(std::string(control(look.widget.id).name), {box.x, box.y + 1, box.width, 15},
                {11, look.dimmed ? palette::dimmed : palette::label});
    paint_dial(canvas, {box.centre().x, box.y + 37}, look);
    const Rect value = value_box(look.widget);
    if (look.entry) {
        return paint_entry(canvas, value, look, look.entry->text);
    }
    if (look.hot) {
        canvas.rounded(value, palette::button);
    }
    canvas.text(look.text, value.inset(1, 0), {12, look.dimmed ? palette::dimmed : palette::text});
}

} // namespace maxflat::editor
