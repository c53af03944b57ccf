#pragma once

#include "core/section.hpp"

namespace maxflat {

/// For how many frames these sections' output depends on their input, with room to spare.
/// `tuning` multiplies every g.
[[nodiscard]] double memory_frames(const Cascade& cascade, double tuning) noexcept;

} // namespace maxflat
