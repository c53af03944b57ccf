// `match`: a better frequency axis than the bilinear transform's.
//
// A digital power response is a rational function of x = tan^2(t), with t = pi f / rate; an analog
// one is a rational function of t^2. The bilinear transform puts x for t^2. This puts
//
//     R(x) = x (1 + n x) / (1 + m1 x + m2 x^2),
//
// whose root stays within 0.17 % of t up to 20 kHz at 44.1 kHz. The result is the analog magnitude
// itself, for any filter, read on a slightly uneven axis. Each root becomes two, both stable, and
// nothing aliases when a root lies beyond the Nyquist frequency.
#pragma once

#include "core/design/analog.hpp"

namespace maxflat {

/// Where the matched axis reads the analog curve for the true `t`. A design that is made there has
/// that frequency exactly right.
double matched_frequency(double t) noexcept;

/// For a second-order stage in t: the stage that follows it, then the one that corrects the top
/// octave, both in the bilinear variable.
std::array<Stage, 2> matched(const Stage& analog) noexcept;

} // namespace maxflat
