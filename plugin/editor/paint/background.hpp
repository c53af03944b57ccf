// Paints the window's background and the text that belongs to no widget: the title, the read-out
// and the hint line.
#pragma once

#include "editor/model/wording.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// The parts that never change in one layout.
void paint_background(Canvas& canvas, const Layout& layout);

void paint_type_name(Canvas& canvas, Rect box, const std::string& name);
void paint_readout(Canvas& canvas, Rect box, const Readout& readout, FilterKind kind);

struct HintLine {
    std::string text;
    bool is_error = false;

    bool operator==(const HintLine&) const = default;
};

/// The spectra's legend takes the right-hand end, if the text leaves it free.
void paint_hint(Canvas& canvas, Rect box, const HintLine& line, FilterKind kind);

} // namespace maxflat::editor
