// The graph's frequency and value scales, and the choice of a range that fits a curve.
#pragma once

#include "core/controls/settings.hpp"
#include "editor/plot/geometry.hpp"

namespace maxflat::editor {

/// Logarithmic. Positions run from 0 at the left to 1 at the right.
class FrequencyAxis {
public:
    FrequencyAxis(double low_hz, double high_hz);

    /// From 10 Hz to Nyquist, or to the top of the frequency control if that is lower.
    static FrequencyAxis for_rate(double rate_hz);

    [[nodiscard]] double position(double frequency_hz) const;
    [[nodiscard]] double hz_at(double position) const;

    bool operator==(const FrequencyAxis&) const = default;

private:
    double low_hz_;
    double log_span_;
};

/// Every vertical scale has this many steps, so that one set of grid lines serves them all.
inline constexpr int grid_rows = 8;

/// Linear. Positions run from 0 at the top to 1 at the bottom.
struct ValueAxis {
    double top = 0;
    double step = 1;

    [[nodiscard]] constexpr double span() const { return step * grid_rows; }
    [[nodiscard]] constexpr double at_row(int row) const { return top - row * step; }
    [[nodiscard]] constexpr double bottom() const { return at_row(grid_rows); }
    [[nodiscard]] constexpr double position(double value) const { return (top - value) / span(); }

    bool operator==(const ValueAxis&) const = default;
};

inline constexpr ValueAxis phase_axis{180, 45};
inline constexpr ValueAxis dbfs_axis{0, 12};

/// Whether the type removes a part of the spectrum, as opposed to raising or lowering it.
[[nodiscard]] bool has_stop_band(Type type);

/// The finest dB scale that reaches above `peak_db` and down to `depth_db` below zero.
[[nodiscard]] ValueAxis pass_axis(double peak_db, double depth_db);

/// The finest dB scale that holds the curve's peaks and as much of a stop band as is of interest.
[[nodiscard]] ValueAxis gain_axis_for(const Settings& settings, const Trace& magnitude_db);

/// The finest scale in steps of 1, 2 or 5 that holds the trace and zero.
[[nodiscard]] ValueAxis axis_around(const Trace& trace);

/// From positions and values to points in `box`.
[[nodiscard]] Trace to_pixels(Trace trace, ValueAxis axis, Rect box);

} // namespace maxflat::editor
