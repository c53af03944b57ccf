// Helpers for laying out widgets, which cut a rectangle into boxes that lie side by side.
#pragma once

#include "editor/plot/geometry.hpp"

#include <cmath>

namespace maxflat::editor {

/// These three cut a box from one side of a rectangle, which shrinks by the box and the gap.
inline Rect take_left(Rect& row, double width, double gap) {
    const Rect taken{row.x, row.y, width, row.height};
    row.x += width + gap;
    row.width -= width + gap;
    return taken;
}

inline Rect take_right(Rect& row, double width, double gap) {
    row.width -= width + gap;
    return {row.right() + gap, row.y, width, row.height};
}

inline Rect take_top(Rect& column, double height, double gap) {
    const Rect taken{column.x, column.y, column.width, height};
    column.y += height + gap;
    column.height -= height + gap;
    return taken;
}

/// One of `count` equal columns with gaps between them, on whole points.
inline Rect cell(Rect row, std::size_t index, std::size_t count, double gap) {
    const auto edge = [&](std::size_t i) {
        const double part = static_cast<double>(i) / static_cast<double>(count);
        return std::round(row.x + (row.width + gap) * part);
    };
    return {edge(index), row.y, edge(index + 1) - edge(index) - gap, row.height};
}

} // namespace maxflat::editor
