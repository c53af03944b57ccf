// The names that set a control in flags, commands and OSC: each control's symbol, and two more.
#pragma once

#include "core/controls.hpp"

#include <string>
#include <vector>

namespace maxflat {

struct Parameter {
    std::string_view name;
    ControlId id;
    std::string help;
    /// Set where the name has a scale of its own, as `slope` and `q` do.
    float (*convert)(std::string_view) = nullptr;

    /// The control's value. Throws BadValue.
    [[nodiscard]] float parse(std::string_view text, std::size_t channels) const;
};

[[nodiscard]] const std::vector<Parameter>& parameters();

/// In any letter case. Null if there is none.
[[nodiscard]] const Parameter* find_parameter(std::string_view name);

/// "enabled, type, ...", for messages.
[[nodiscard]] std::string parameter_names();

/// Throws BadValue if the value needs other channels than these.
void check_channels(ControlId id, float value, std::size_t channels);

} // namespace maxflat
