// The LFO's wave shapes as plain formulas, for the LFO itself and for pictures of it.
#pragma once

#include "core/controls/choices.hpp"

#include <cmath>
#include <numbers>

namespace maxflat {

/// The value that `steps` holds in this cycle. A fixed function, so that a render repeats itself,
/// and saved projects depend on it.
inline double lfo_step(double whole_cycles) noexcept {
    // SplitMix64's output for that step of its sequence.
    auto bits = static_cast<std::uint64_t>(static_cast<std::int64_t>(whole_cycles) + 1);
    bits *= 0x9e37'79b9'7f4a'7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58'476d'1ce4'e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d0'49bb'1331'11eb;
    return static_cast<double>((bits ^ (bits >> 31)) >> 11) * 0x1p-52 - 1;
}

/// From -1 to 1, before any edge is made to glide.
inline double lfo_value(LfoShape shape, double cycles) noexcept {
    using std::numbers::pi;
    const double whole = std::floor(cycles);
    const double p = cycles - whole;
    switch (shape) {
    case LfoShape::sine:
        return std::sin(2 * pi * p);
    case LfoShape::triangle:
        return 1 - 4 * std::abs(p < 0.75 ? p - 0.25 : p - 1.25);
    case LfoShape::saw:
        return 2 * p - 1;
    case LfoShape::square:
        return p < 0.5 ? 1 : -1;
    case LfoShape::steps:
        return lfo_step(whole);
    default:
        return std::lerp(lfo_step(whole), lfo_step(whole + 1), (1 - std::cos(pi * p)) / 2);
    }
}

} // namespace maxflat
