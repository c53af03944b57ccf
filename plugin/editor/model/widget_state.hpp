// The text, value and highlighting of one widget, worked out from the editor's state for painting.
#pragma once

#include "editor/model/model.hpp"

namespace maxflat::editor {

/// What the LFO's scope draws.
struct LfoWave {
    LfoShape shape = LfoShape::sine;
    bool falls = false;             ///< A negative depth turns it upside down.
    std::optional<double> cycles{}; ///< Where the dot is.
    double spread_cycles = 0;

    bool operator==(const LfoWave&) const = default;
};

/// All that a widget's picture depends on, so that it is painted again only when this changes.
struct WidgetState {
    Widget widget;
    std::string text{};
    std::string detail{}; ///< A second, smaller text.
    Colour accent = palette::curve;
    double position = 0; ///< Of a knob or a meter, from 0 to 1.
    bool lit = false;    ///< Switched on, chosen or open; of a meter, clipped.
    bool hovered = false;
    bool dimmed = false;
    bool is_open = false; ///< Whether the pane that it opens is open.
    bool is_on_a_card = false;
    std::optional<TextEntry> entry{};
    bool refused = false; ///< The entry's text was not taken.
    LfoWave wave{};

    bool operator==(const WidgetState&) const = default;
};

[[nodiscard]] WidgetState state_of(const Widget& widget, const Model& model,
                                   const Meter::Reading& output_levels);

} // namespace maxflat::editor
