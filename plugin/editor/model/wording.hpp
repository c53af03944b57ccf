// The text that the editor shows: values with their units, the read-out and the hints.
#pragma once

#include "editor/model/model.hpp"

#include <string>

namespace maxflat::editor {

/// The numbers at the top of the window: the curve at the pointer, or else at the handle.
struct Readout {
    std::string frequency;
    std::string note;
    std::string gain;
    std::string overlay;

    bool operator==(const Readout&) const = default;
};
[[nodiscard]] Readout readout(const Scene& scene, const Graph& graph);

/// The nearest note, with A4 at 440 Hz, and the cents from it: "B5 +21 ct".
[[nodiscard]] std::string note_name(double frequency_hz);

[[nodiscard]] std::string with_true_minus(const std::string& number);

/// With a true minus sign, and a plus for what is above zero. In any locale, with a point.
[[nodiscard]] std::string signed_text(double value, int decimals);

/// A control's value with its unit, or the label of its choice.
[[nodiscard]] std::string value_text(ControlId id, const Settings& settings, FilterKind kind);

/// What sets one value of a menu apart from the others; may be empty.
[[nodiscard]] std::string choice_remark(ControlId id, int value, double rate_hz);

/// What the title says after "Maxflat": the filter's type, or that it is a crossover.
[[nodiscard]] std::string type_name(const Scene& scene);

/// What one of a crossover's outputs carries, such as "below 200 Hz" or "muted". Output 0 is the
/// sum, and the bands count from 1.
[[nodiscard]] std::string output_summary(const Settings& settings, std::size_t output);

/// "Sum", "Band 1" and so on.
[[nodiscard]] std::string output_name(std::size_t output);

/// On a card that says "LFO", "LFO depth" is "Depth". On a band's, "Level 2" is "Level".
[[nodiscard]] std::string short_name(ControlId id);

/// Whether a control is shown as having no effect.
[[nodiscard]] bool is_dimmed(ControlId id, const Settings& settings);

/// One line on whatever is under the pointer.
[[nodiscard]] std::string hint(const Scene& scene);

} // namespace maxflat::editor
