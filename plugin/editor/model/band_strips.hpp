// The layout of a crossover's controls: a strip for each band in use and one for the sum, and above
// the gap between two bands, the frequency and slope of their split.
#pragma once

#include "editor/model/layout.hpp"

namespace maxflat::editor {

inline constexpr double band_strips_height = 162;

void add_band_strips(Layout& layout, const EditorSetup& setup, Rect area);

} // namespace maxflat::editor
