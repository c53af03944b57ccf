// The value that a control gets from a drag, a notch of the wheel or typed text.
#pragma once

#include "core/controls/kind.hpp"
#include "core/controls/settings.hpp"

namespace maxflat::editor {

/// The value that the filter really uses: Linkwitz-Riley and the linear crossover round an odd
/// order up.
[[nodiscard]] float effective_value(ControlId id, const Settings& settings, FilterKind kind);

/// Rounded to what reads well: three digits, or a tenth of a dB, an octave or a millisecond, and
/// one digit more if `fine`.
[[nodiscard]] double rounded_value(ControlId id, double value, bool fine);

/// The value after some notches of the wheel.
[[nodiscard]] double value_after_wheel(ControlId id, const Settings& settings, FilterKind kind,
                                       int notches, bool fine);

/// A typed value, in the standalone's spellings. Throws BadValue.
[[nodiscard]] float typed_value(ControlId id, std::string_view text);

} // namespace maxflat::editor
