// The value that a control gets from a drag, a notch of the wheel or typed text.
#pragma once

#include "core/controls/settings.hpp"

namespace maxflat::editor {

/// The slope that the filter really has: Linkwitz-Riley rounds an odd order up.
[[nodiscard]] float effective_value(ControlId id, const Settings& settings);

/// Rounded to what reads well: three digits, or a tenth of a dB or an octave, and one digit more if
/// `fine`.
[[nodiscard]] double rounded_value(ControlId id, double value, bool fine);

/// The value after some notches of the wheel.
[[nodiscard]] double value_after_wheel(ControlId id, const Settings& settings, int notches,
                                       bool fine);

/// A typed value, in the standalone's spellings. Throws BadValue.
[[nodiscard]] float typed_value(ControlId id, std::string_view text);

} // namespace maxflat::editor
