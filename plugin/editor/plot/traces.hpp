// Samples a filter's magnitude, phase or delay into a line to draw. In each, x is the position
// along the frequency axis, from 0 to 1.
#pragma once

#include "core/curves.hpp"
#include "editor/plot/axes.hpp"

namespace maxflat::editor {

/// The magnitude, held above a floor that lies below every scale, so that a zero is a number too.
[[nodiscard]] double plotted_db(const Curve& curve, double frequency_hz);

/// In dB: a point for each column, and more wherever a peak or a notch is narrower than that.
[[nodiscard]] Trace trace_magnitude(const Curve& curve, FrequencyAxis axis, int columns);

/// The value of an unbroken trace at `x`, between its points.
[[nodiscard]] double trace_at(const Trace& trace, double x);

/// As trace_magnitude(), for Curve::ideal_at().
[[nodiscard]] Trace trace_ideal(const Curve& curve, FrequencyAxis axis, int columns);

/// In degrees, broken where it wraps. Left out where the magnitude is under `floor_db`.
[[nodiscard]] Trace trace_phase(const Curve& curve, FrequencyAxis axis, const Trace& magnitude_db,
                                double floor_db);

/// In milliseconds. Left out where the magnitude is under `floor_db`.
[[nodiscard]] Trace trace_delay(const Curve& curve, FrequencyAxis axis, const Trace& magnitude_db,
                                double floor_db);

} // namespace maxflat::editor
