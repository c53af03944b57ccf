// Points, rectangles and lines of points.
#pragma once

#include <vector>

namespace maxflat::editor {

struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

/// The graph of a function: x never falls. A y that is NaN breaks the line.
using Trace = std::vector<Point>;

struct Rect {
    double x = 0;
    double y = 0;
    double width = 0;
    double height = 0;

    [[nodiscard]] double right() const { return x + width; }
    [[nodiscard]] double bottom() const { return y + height; }
    [[nodiscard]] Point centre() const { return at(0.5, 0.5); }

    /// The point at these fractions of the width and the height.
    [[nodiscard]] Point at(double across, double down) const {
        return {x + across * width, y + down * height};
    }
    [[nodiscard]] bool contains(Point point) const {
        return point.x >= x && point.x < right() && point.y >= y && point.y < bottom();
    }
    [[nodiscard]] Rect inset(double dx, double dy) const {
        return {x + dx, y + dy, width - 2 * dx, height - 2 * dy};
    }

    bool operator==(const Rect&) const = default;
};

} // namespace maxflat::editor
