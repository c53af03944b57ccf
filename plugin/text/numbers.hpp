// Numbers with units, read and written the same way in every locale.
#pragma once

#include "core/controls/controls.hpp"

#include <string>
#include <string_view>

namespace maxflat {

struct Range {
    double minimum;
    double maximum;
};

/// A number in `unit`: "-3 dB", "0,5", "1/3 oct", "0.2 s"; for hertz also "1k5" and "A4".
/// Throws BadValue with the cause alone, to which the caller adds the name and the choices.
[[nodiscard]] double parse_number(std::string_view text, Unit unit, Range range);

/// Milliseconds, typed as a time or as the distance that sound travels in it: "86 cm", "3 ft".
/// Throws as parse_number() does.
[[nodiscard]] double parse_delay(std::string_view text, Range range);

/// At most `decimals` places, and no trailing zeros.
[[nodiscard]] std::string format_number(double value, int decimals);

/// About four digits and the unit: "1.5 kHz".
[[nodiscard]] std::string format_quantity(double value, Unit unit);

} // namespace maxflat
