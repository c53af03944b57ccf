#pragma once

#include "editor/model/model.hpp"

namespace maxflat::editor {

/// What the LFO's scope draws.
struct Wave {
    LfoShape shape = LfoShape::sine;
    bool falls = false;             ///< A negative depth turns it upside down.
    std::optional<double> cycles{}; ///< Where the dot is.
    double spread_cycles = 0;

    bool operator==(const Wave&) const = default;
};

/// All that a widget's picture depends on, so that it is painted again only when this changes.
struct Look {
    Widget widget;
    std::string text{};
    double position = 0; ///< Of a knob or a meter, from 0 to 1.
    bool lit = false;    ///< Switched on, chosen or open.
    bool hot = false;
    bool dimmed = false;
    bool is_open = false; ///< The pane that it folds.
    bool is_on_a_card = false;
    std::optional<Entry> entry{};
    bool refused = false; ///< The entry's text was not taken.
    Wave wave{};

    bool operator==(const Look&) const = default;
};

[[nodiscard]] Look look_of(const Widget& widget, const Model& model, double highest_peak_db);

} // namespace maxflat::editor
