#pragma once

#include "core/kernels/kernel.hpp"

#include <span>

namespace maxflat {

/// Kernel::move() for a motion at a steady tuning, in whose `knots` roots trade places: see
/// design/trade.hpp. It stops at each trade, makes the same one in the knots before it, and
/// rewrites the states so that the output goes on as it would have. The last knots stay the last.
void move_untangling(const Kernel& kernel, Knots& knots, Motion motion,
                     std::span<const Channel> channels, std::size_t frames) noexcept;

} // namespace maxflat
