#pragma once

#include <cmath>
#include <numbers>

namespace maxflat::linear {

/// Long enough that a fade cannot be heard as a click.
inline constexpr double fade_ms = 20;

/// From 0 to 1 as `t` does, with no slope and no curvature at either end.
inline double faded_in(double t) noexcept {
    constexpr double turn = 2 * std::numbers::pi;
    return t - std::sin(turn * t) / turn;
}

} // namespace maxflat::linear
