#include "editor/paint/background.hpp"

#include "editor/model/boxes.hpp"
#include "editor/plot/plot.hpp"

namespace maxflat::editor {
namespace {

void paint_legend_item(Canvas& canvas, Rect box, const std::string& name, Colour colour) {
    canvas.rounded(take_left(box, 8, 5).inset(0, box.height / 2 - 4), colour);
    canvas.text(name, box, {11, palette::label, Align::left});
}

} // namespace

void paint_background(Canvas& canvas, const Layout& layout) {
    clear(canvas.image(), palette::panel);
    canvas.text("Maxflat", layout.title, {15, palette::text, Align::left, true});
    canvas.vertical_rule(layout.divider.at(0, 0), layout.divider.height, palette::button_hovered);
    for (const Rect& card : layout.cards) {
        canvas.rounded(card, palette::card);
    }
    for (const Label& label : layout.labels) {
        canvas.text(std::string(label.text), label.box.inset(4, 0),
                    {11, palette::text, Align::left, true});
    }
}

void paint_type_name(Canvas& canvas, Rect box, const std::string& name) {
    box.y += 1;
    canvas.text(name, box, {12, palette::label, Align::left});
}

void paint_readout(Canvas& canvas, Rect box, const Readout& readout, FilterKind kind) {
    // Fixed columns, so that nothing dances while the numbers change. The note gives way.
    constexpr double full_width = 296;
    constexpr double short_width = 228;
    const bool has_room = box.width >= full_width;
    take_left(box, std::round((box.width - (has_room ? full_width : short_width)) / 2), 0);
    canvas.text(readout.frequency, take_left(box, 72, 6), {14, palette::text, Align::right});
    if (has_room || readout.overlay.empty()) {
        canvas.text(readout.note, take_left(box, 78, 0), {12, palette::label});
    }
    take_left(box, 6, 0);
    canvas.text(readout.gain, take_left(box, 66, 6),
                {14, is_crossover(kind) ? palette::sum : palette::curve, Align::left});
    canvas.text(readout.overlay, take_left(box, 62, 0), {14, palette::overlay, Align::left});
}

void paint_hint(Canvas& canvas, Rect box, const HintLine& line, FilterKind kind) {
    constexpr double legend_width = 88;
    const Rect taken = canvas.text(
        line.text, box, {11, line.is_error ? palette::alarm : palette::label, Align::left});
    if (taken.width < box.width - legend_width) {
        paint_legend_item(canvas, take_right(box, is_crossover(kind) ? 40 : 36, 2),
                          is_crossover(kind) ? "Sum" : "Out", output_colour(kind));
        paint_legend_item(canvas, take_right(box, 36, 0), "In", palette::input.faded(0.6));
    }
}

} // namespace maxflat::editor
