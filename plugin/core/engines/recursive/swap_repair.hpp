// Runs moving sections whose roots swap places, without a click: see design/root_swap.hpp.
#pragma once

#include "core/kernels/kernel.hpp"

#include <span>

namespace maxflat {

/// Kernel::move() for a motion at a steady tuning, in whose `knots` roots swap places. It stops at
/// each swap, makes the same one in the knots before it, and
/// rewrites the states so that the output goes on as it would have. The last knots stay the last.
void move_repairing_swaps(const Kernel& kernel, Knots& knots, Motion motion,
                          std::span<const Channel> channels, std::size_t frames) noexcept;

} // namespace maxflat
