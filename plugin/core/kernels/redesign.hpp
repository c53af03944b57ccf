// New knots, with one in each lane. Kernel describes both functions.
#pragma once

#include "core/kernels/knots.hpp"

namespace maxflat::MAXFLAT_KERNEL {

void redesign(const Recipes& recipes, std::size_t count, double rate_hz, Knots& knots) noexcept;
std::size_t first_trade(const Knots& knots, std::size_t count) noexcept;

} // namespace maxflat::MAXFLAT_KERNEL
