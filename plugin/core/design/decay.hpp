// Tells how long a cascade of sections takes to forget its input.
#pragma once

#include "core/design/section.hpp"

namespace maxflat {

/// For how many frames these sections' output depends on their input, with room to spare.
/// `tuning` multiplies every g.
[[nodiscard]] double decay_frames(const Cascade& cascade, double tuning) noexcept;

} // namespace maxflat
