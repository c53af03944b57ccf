// The position of every part of the editor's window, in points: pixels at a scale factor of 1.
#pragma once

#include "editor/model/setup.hpp"
#include "editor/plot/geometry.hpp"

#include <vector>

namespace maxflat::editor {

struct Size {
    double width;
    double height;
};

inline constexpr Size default_size{860, 520};
inline constexpr Size minimum_size{700, 440};

/// What is shown besides the magnitude.
enum class Overlay : std::uint8_t { none, phase, delay, impulse };

/// Anything that answers the mouse.
struct Widget {
    enum class Kind : std::uint8_t {
        nothing,
        plot,
        handle,
        fix, ///< The button in a Notice.
        power,
        overlay,
        peak,
        choice, ///< One of a row of buttons, one for each value of a control.
        menu,
        menu_item,
        toggle,
        knob,
        field, ///< Works like a knob, but shows only its value.
        modulation_button,
        lfo_scope,
        envelope_meter,
        preset_menu,
        preset_step,
        output_heading,
        output_meter,
    };

    Kind kind = Kind::nothing;
    Rect box{};
    ControlId id = ControlId::enabled; ///< For the kinds that stand for a control.
    /// The choice, Overlay or step that a click picks; in the plot, the nearest handle; or one of a
    /// crossover's outputs, where 0 is the sum and the bands count from 1.
    int value = 0;

    [[nodiscard]] bool is_knob_or_field() const {
        return kind == Kind::knob || kind == Kind::field;
    }

    bool operator==(const Widget&) const = default;
};

/// The parts that can be opened and closed. They take their room from the plot.
struct Panes {
    bool modulation = false;
    bool impulse = false;
    bool overlay_scale = false; ///< A column of numbers for the phase or the delay.
    std::size_t bands = static_cast<std::size_t>(
        control(ControlId::bands).default_value); ///< A crossover has a strip for each.

    bool operator==(const Panes&) const = default;
};

/// Text that never changes, such as a card's title.
struct Label {
    std::string_view text;
    Rect box;

    bool operator==(const Label&) const = default;
};

struct Layout {
    Layout(Size size, const EditorSetup& setup, Panes open = {});

    [[nodiscard]] Widget widget_at(Point point) const;
    [[nodiscard]] bool is_on_a_card(Point point) const;

    Panes panes;
    Rect window;
    Rect title; ///< Empty where the presets stand in its place, as is `type_name`.
    Rect type_name;
    Rect readout;
    Rect graph; ///< The plot with its scales, the meter and `impulse`, from edge to edge.
    Rect plot;
    Rect overlay_scale;
    Rect dbfs_scale;
    Rect meter;
    Rect impulse;
    Rect divider; ///< Between the knobs that shape the filter and the others.
    Rect hint;
    std::vector<Rect> cards; ///< Darker boxes around controls that belong together.
    std::vector<Label> labels;
    std::vector<Widget> widgets;

    bool operator==(const Layout&) const = default;
};

/// The part of a knob or a field that shows the value, and takes a typed one.
[[nodiscard]] Rect value_box(const Widget& knob);

/// From one of the meter's bars to the next; a point of it is the gap, where there is room for one.
[[nodiscard]] double meter_pitch(std::size_t channels);

} // namespace maxflat::editor
