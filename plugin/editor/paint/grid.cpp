#include "editor/paint/grid.hpp"

#include "editor/model/wording.hpp"
#include "text/numbers.hpp"

namespace maxflat::editor {
namespace {

constexpr double label_size = 10;

Rect label_box(double x, double y, double width) {
    return {x, y - 7, width, 14};
}

void paint_frequency_line(Canvas& canvas, Rect plot, double position, int hz, int digit) {
    const Point top = plot.at(position, 0);
    canvas.vertical_rule(top, plot.height, digit == 1 ? palette::grid_major : palette::grid_minor);
    if ((digit == 1 || digit == 2 || digit == 5) && position > 0) {
        const std::string text = hz < 1000 ? std::to_string(hz) : std::to_string(hz / 1000) + "k";
        canvas.text(text, label_box(top.x - 20, plot.bottom() + 13, 40),
                    {label_size, palette::label});
    }
}

void paint_frequency_scale(Canvas& canvas, Rect plot, FrequencyAxis frequencies) {
    for (int decade = 10; decade <= 10000; decade *= 10) {
        for (int digit = 1; digit < 10; ++digit) {
            const double position = frequencies.position(digit * decade);
            if (position < 1) {
                paint_frequency_line(canvas, plot, position, digit * decade, digit);
            }
        }
    }
    canvas.vertical_rule(plot.at(1, 0), plot.height, palette::grid_major);
    canvas.text("Hz", label_box(plot.x, plot.bottom() + 13, 20),
                {label_size, palette::label, Align::left});
}

std::string overlay_label(const Scales& scales, int row) {
    const double value = scales.overlay_axis.at_row(row);
    return scales.overlay == Overlay::phase ? signed_text(value, 0) + "\u00B0"
                                            : with_true_minus(format_number(value, 2)) + " ms";
}

/// The bottom row carries the units. In a low plot only every other row has its numbers.
void paint_row(Canvas& canvas, const Layout& layout, const Scales& scales, Colour output, int row) {
    constexpr double least_label_spacing = 17;
    const Rect plot = layout.plot;
    const double y = plot.y + plot.height * row / grid_rows;
    const double db = scales.gain.at_row(row);
    const bool last = row == grid_rows;
    const bool has_room = plot.height / grid_rows >= least_label_spacing;
    canvas.horizontal_rule({plot.x, y}, plot.width,
                           db == 0 ? palette::grid_unity : palette::grid_major);
    if (has_room || last || (std::fmod(db, 2 * scales.gain.step) == 0 && row < grid_rows - 1)) {
        canvas.text(last ? "dB" : signed_text(db, 0), label_box(2, y, plot.x - 11),
                    {label_size, db == 0 ? palette::text : palette::label, Align::right});
    }
    if (!has_room && row % 2 != 0) {
        return;
    }
    canvas.text(last ? "dBFS" : signed_text(dbfs_axis.at_row(row), 0),
                label_box(layout.dbfs_scale.x, y, layout.dbfs_scale.width),
                {label_size, output.faded(0.8), Align::right});
    if (layout.panes.overlay_scale) {
        canvas.text(overlay_label(scales, row),
                    label_box(layout.overlay_scale.x, y, layout.overlay_scale.width),
                    {label_size, palette::overlay, Align::left});
    }
}

std::string signed_number(double value) {
    return std::string(value > 0 ? "+" : "").append(with_true_minus(format_number(value, 6)));
}

/// Time counts from the latency, so that all to the left of 0 comes before the sound.
void paint_impulse_grid(Canvas& canvas, Rect box, ImpulseScale scale) {
    constexpr int steps = 5;
    for (int step = -steps; step <= steps; ++step) {
        const Point top = box.at((step + steps) / (2.0 * steps), 0);
        canvas.vertical_rule(top, box.height,
                             step == 0 ? palette::grid_unity : palette::grid_major);
        if (step > -steps) {
            canvas.text(signed_number(scale.ms * step / steps),
                        label_box(top.x - 24, box.bottom() + 13, 48), {label_size, palette::label});
        }
    }
    canvas.text("ms", label_box(box.x, box.bottom() + 13, 20),
                {label_size, palette::label, Align::left});
    for (const int row : {1, 0, -1}) {
        const Point left = box.at(0, (1 - row) / 2.0);
        canvas.horizontal_rule(left, box.width, palette::grid_major);
        canvas.text(signed_number(row * scale.amplitude), label_box(box.right() + 3, left.y, 57),
                    {label_size, palette::overlay, Align::right});
    }
    canvas.text("Before the sound", label_box(box.x + 7, box.y + 11, 120),
                {label_size, palette::label, Align::left});
    canvas.text("After it", label_box(box.right() - 127, box.y + 11, 120),
                {label_size, palette::label, Align::right});
}

} // namespace

void paint_grid(Canvas& canvas, const Layout& layout, const Scales& scales, Colour output) {
    canvas.fill(layout.graph, palette::plot);
    paint_frequency_scale(canvas, layout.plot, scales.frequencies);
    for (int row = 0; row <= grid_rows; ++row) {
        paint_row(canvas, layout, scales, output, row);
    }
    if (layout.panes.impulse) {
        paint_impulse_grid(canvas, layout.impulse, scales.impulse);
    }
}

} // namespace maxflat::editor
