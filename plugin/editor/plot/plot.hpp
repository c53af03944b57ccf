// Draws the inline display, the small curve in a host's mixer strip, and holds what the editor's
// graph shares with it.
#pragma once

#include "core/curves.hpp"
#include "editor/plot/axes.hpp"
#include "editor/plot/raster.hpp"

namespace maxflat::editor {

/// Amber while the filter is on, grey while it is bypassed.
[[nodiscard]] Colour curve_colour(const Settings& settings);

/// The same for a crossover's sum, which is white while it is on.
[[nodiscard]] Colour sum_colour(const Settings& settings);

/// Of the main output's meter, scale and spectrum.
[[nodiscard]] Colour output_colour(FilterKind kind);

/// Tints what the filter passes, lifts or cuts. `curve` is in pixels.
void shade_curve(Image image, const Settings& settings, const Trace& curve, ValueAxis axis);

/// A whole picture, with a bare grid, the range of the sweep and no text, for a mixer strip.
void draw_thumbnail(Image image, const Settings& settings, double rate_hz, FilterKind kind);

/// A bypassed filter still shows its shape, so that it can be set before it is switched in.
[[nodiscard]] Settings switched_on(Settings settings);

[[nodiscard]] Rect bounds(Image image);

} // namespace maxflat::editor
