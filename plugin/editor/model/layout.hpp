// Where everything is, in points: pixels at a scale factor of 1.
#pragma once

#include "core/controls.hpp"
#include "editor/plot/geometry.hpp"

#include <vector>

namespace maxflat::editor {

struct Size {
    double width;
    double height;
};

inline constexpr Size default_size{860, 480};
inline constexpr Size minimum_size{700, 400};

/// What is laid over the magnitude.
enum class Overlay : std::uint8_t { none, phase, delay };

/// Anything that answers the mouse.
struct Widget {
    enum class Kind : std::uint8_t {
        nothing,
        plot,
        handle,
        power,
        overlay,
        peak,
        type,
        menu,
        menu_item,
        toggle,
        knob,
    };

    Kind kind = Kind::nothing;
    Rect box{};
    ControlId id = ControlId::enabled; ///< For the kinds that stand for a control.
    int value = 0;                     ///< The choice, or the Overlay, that a click picks.

    bool operator==(const Widget&) const = default;
};

struct Layout {
    Layout(Size size, std::size_t channel_count);

    [[nodiscard]] Widget widget_at(Point point) const;

    std::size_t channels;
    Rect window;
    Rect title;
    Rect readout;
    Rect graph; ///< The plot with its scales and the meter, from edge to edge.
    Rect plot;
    Rect meter;
    Rect hint;
    Rect legend;
    double divider_x = 0; ///< Between the knobs that shape the filter and the others.
    std::vector<Widget> widgets;

    bool operator==(const Layout&) const = default;
};

/// The rows of a menu, which opens upwards and lies wholly over the graph.
[[nodiscard]] std::vector<Widget> menu_items(const Layout& layout, const Widget& menu);

/// The part of a knob's box that shows the value, and takes a typed one.
[[nodiscard]] Rect value_box(const Widget& knob);

} // namespace maxflat::editor
