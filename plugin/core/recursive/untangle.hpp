#pragma once

#include "core/section.hpp"

#include <span>

namespace maxflat {

/// `match` makes two sections of each stage. Near the Nyquist frequency their roots can circle each
/// other, so that no rule names them continuously: somewhere they trade places from one design to
/// the next, and a spline across that would click. Where `next` has traded, this makes the same
/// trade in the two designs before it, and rewrites the states so that the output goes on as it
/// would have.
void untangle(Cascade& older, Cascade& old, const Cascade& next, std::span<State> states) noexcept;

} // namespace maxflat
