// The names that set a control in flags, commands and OSC: each control's symbol, and a few more.
#pragma once

#include "standalone/control/setup.hpp"

#include <string>
#include <vector>

namespace maxflat {

struct Parameter {
    std::string name;
    ControlId id;
    std::string help;
    /// Between the numbers that it takes; 0 if it takes any.
    double step;
    /// Set where the name has a scale of its own, as `slope` and `q` do.
    float (*convert)(std::string_view) = nullptr;

    /// The controls that it sets: its own, but on a crossover `order` and `slope` set those of
    /// every split. Throws BadValue if the client has none.
    [[nodiscard]] ControlSet targets(const ClientSetup& setup) const;

    /// The control's value. Throws BadValue.
    [[nodiscard]] float parse(std::string_view text, const ClientSetup& setup) const;
};

[[nodiscard]] const std::vector<Parameter>& parameters();

/// As a symbol is written: in lower case, with underscores for hyphens.
[[nodiscard]] std::string as_symbol(std::string_view name);

/// By as_symbol(). Null if there is none.
[[nodiscard]] const Parameter* find_parameter(std::string_view name);

/// "enabled, type, ...", for messages.
[[nodiscard]] std::string parameter_names(const ClientSetup& setup);

} // namespace maxflat
