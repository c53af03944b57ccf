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

/// The bottom row carries the units.
void paint_row(Canvas& canvas, const Layout& layout, const Scales& scales, int row) {
    const Rect plot = layout.plot;
    const double y = plot.y + plot.height * row / grid_rows;
    const double db = scales.gain.at_row(row);
    const bool last = row == grid_rows;
    canvas.horizontal_rule({plot.x, y}, plot.width,
                           db == 0 ? palette::grid_unity : palette::grid_major);
    canvas.text(last ? "dB" : signed_text(db, 0), label_box(2, y, plot.x - 11),
                {label_size, db == 0 ? palette::text : palette::label, Align::right});
    const Rect right = label_box(plot.right() + 3, y, layout.meter.x - plot.right() - 8);
    if (scales.overlay != Overlay::none && row % 2 == 0 && !last) {
        canvas.text(overlay_label(scales, row), right,
                    {label_size, palette::overlay, Align::right});
    } else {
        canvas.text(last ? "dBFS" : signed_text(dbfs_axis.at_row(row), 0), right,
                    {label_size, palette::output.faded(0.8), Align::right});
    }
}

} // namespace

void paint_grid(Canvas& canvas, const Layout& layout, const Scales& scales) {
    canvas.fill(layout.graph, palette::plot);
    paint_frequency_scale(canvas, layout.plot, scales.frequencies);
    for (int row = 0; row <= grid_rows; ++row) {
        paint_row(canvas, layout, scales, row);
    }
}

} // namespace maxflat::editor
