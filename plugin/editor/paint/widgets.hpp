// The buttons and knobs, and the lines of text above and below the graph.
#pragma once

#include "editor/model/wording.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// All that a widget's picture depends on, so that it is painted again only when this changes.
struct Look {
    Widget widget;
    std::string text;
    double position = 0; ///< Of a knob, from 0 to 1.
    bool lit = false;    ///< Switched on, chosen or open.
    bool hot = false;
    bool dimmed = false;
    std::optional<Entry> entry{};
    bool refused = false; ///< The entry's text was not taken.

    bool operator==(const Look&) const = default;
};

[[nodiscard]] Look look_of(const Widget& widget, const Scene& scene, double highest_peak_db);

void paint_widget(Canvas& canvas, const Look& look);

/// The parts that never change: the background, the name and the legend.
void paint_frame(Canvas& canvas, const Layout& layout);

void paint_readout(Canvas& canvas, Rect box, const Readout& readout);

struct HintLine {
    std::string text;
    bool is_error = false;

    bool operator==(const HintLine&) const = default;
};
void paint_hint(Canvas& canvas, Rect box, const HintLine& line);

void paint_menu(Canvas& canvas, const Scene& scene);

} // namespace maxflat::editor
