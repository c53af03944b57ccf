#pragma once

#include <limits>

namespace maxflat {

/// What a host says of its transport. Any value is safe: one that makes no sense counts as unsaid,
/// and what is unsaid stays as it was.
struct Position {
    static constexpr double unsaid = std::numeric_limits<double>::quiet_NaN();

    /// 1 while rolling, 0 when stopped.
    double speed = unsaid;
    double frame = unsaid;
    /// Both count from 0.
    double bar = unsaid;
    double bar_beat = unsaid;
    double beats_per_bar = unsaid;
    double beat_unit = unsaid;
    double beats_per_minute = unsaid;
};

} // namespace maxflat
