// The state of a host's transport: whether it rolls, where it is, and its tempo and metre.
#pragma once

#include <limits>

namespace maxflat {

/// What a host says of its transport. Any value is safe: one that makes no sense counts as unknown,
/// and what is unknown stays as it was.
struct Position {
    static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

    /// 1 while rolling, 0 when stopped.
    double speed = unknown;
    double frame = unknown;
    /// Both count from 0.
    double bar = unknown;
    double bar_beat = unknown;
    double beats_per_bar = unknown;
    double beat_unit = unknown;
    double beats_per_minute = unknown;
};

} // namespace maxflat
