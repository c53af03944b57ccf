// The layout of the modulation panel, which has one card each for the LFO, the envelope and the
// keys.
#pragma once

#include "editor/model/layout.hpp"

namespace maxflat::editor {

inline constexpr double card_height = 102;

/// Adds to `row` a card for each source of modulation that the filter has.
void add_cards(Layout& layout, const EditorSetup& setup, Rect row);

} // namespace maxflat::editor
