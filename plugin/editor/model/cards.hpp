#pragma once

#include "editor/model/layout.hpp"

namespace maxflat::editor {

inline constexpr double card_height = 102;

/// Lays out the modulation panel in `row`: a card for each source that the filter has.
void add_cards(Layout& layout, const Outfit& outfit, Rect row);

} // namespace maxflat::editor
