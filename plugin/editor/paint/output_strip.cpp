#include "editor/paint/output_strip.hpp"

#include "editor/model/boxes.hpp"

namespace maxflat::editor {

void paint_output_heading(Canvas& canvas, const WidgetState& state) {
    Rect box = state.widget.box.inset(2, 0);
    const Colour colour = state.accent.faded(state.dimmed ? 0.45 : 1);
    take_left(box, canvas.text(state.text, box, {12, colour, Align::left, true}).width, 4);
    canvas.text(state.detail, box, {11, palette::label, Align::right});
}

void paint_output_meter(Canvas& canvas, const WidgetState& state) {
    Rect bar = state.widget.box.inset(2, 2);
    canvas.fill(take_right(bar, 5, 2), state.lit ? palette::alarm : palette::grid_major);
    canvas.fill(bar, state.accent.faded(0.16));
    canvas.fill({bar.x, bar.y, bar.width * state.position, bar.height}, state.accent);
    for (int step = 1; step < grid_rows; ++step) {
        canvas.vertical_rule(bar.at(static_cast<double>(step) / grid_rows, 0), bar.height,
                             palette::card);
    }
}

} // namespace maxflat::editor
