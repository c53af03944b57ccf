// Turns a linear-phase filter's impulse response into a line to draw, centred on its middle tap.
#pragma once

#include "editor/plot/geometry.hpp"

#include <span>

namespace maxflat::editor {

/// How far the picture reaches to each side of its centre. Both are round numbers.
struct ImpulseScale {
    double ms = 1;
    double amplitude = 1;

    bool operator==(const ImpulseScale&) const = default;
};

/// Fits the ringing. The middle tap, which can be a thousand times as tall, may leave the scale.
[[nodiscard]] ImpulseScale impulse_scale_for(std::span<const float> taps, double rate_hz);

/// x runs from 0 to 1, and y from -1 to 1 where it is on the scale. Where a column spans many taps,
/// it gets the lowest and the highest.
[[nodiscard]] Trace trace_impulse(std::span<const float> taps, double rate_hz, ImpulseScale scale,
                                  int columns);

} // namespace maxflat::editor
