// The sample rates, channel counts and sample values that the core accepts.
#pragma once

#include <cstddef>

namespace maxflat {

inline constexpr double min_rate_hz = 8000;
inline constexpr double max_rate_hz = 768000;
inline constexpr std::size_t max_channels = 64;

/// An input sample beyond this counts as 0.
inline constexpr float max_input = 1e6F;
/// An output sample under this becomes 0, well before it could be subnormal.
inline constexpr float min_output = 0x1p-95F;

} // namespace maxflat
