// Paints the small symbols on buttons.
#pragma once

#include "core/controls/controls.hpp"
#include "editor/paint/canvas.hpp"

namespace maxflat::editor {

/// The response of a typical filter of this type; for the all-pass, its phase.
void paint_type_icon(Canvas& canvas, Point centre, Type type, Colour colour);

void paint_power_icon(Canvas& canvas, Point centre, Colour colour);
void paint_stereo_icon(Canvas& canvas, Point centre, Colour colour);
void paint_polarity_icon(Canvas& canvas, Point centre, Colour colour);

enum class Heading : std::uint8_t { up, down, left, right };
void paint_chevron(Canvas& canvas, Point centre, Heading heading, Colour colour);

} // namespace maxflat::editor
