// Kernel::redesign() and first_root_swap(), which design one knot in each lane of a vector.
#pragma once

#include "core/kernels/knots.hpp"

namespace maxflat::MAXFLAT_KERNEL {

void redesign(const KnotSpecs& specs, std::size_t count, double rate_hz, Knots& knots) noexcept;
std::size_t first_root_swap(const Knots& knots, std::size_t count) noexcept;

} // namespace maxflat::MAXFLAT_KERNEL
