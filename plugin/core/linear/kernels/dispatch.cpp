#include "core/kernels/instruction_sets.hpp"
#include "core/linear/kernels/kernel.hpp"

namespace maxflat::linear {

MAXFLAT_LIST_TABLES(Kernel, kernel, kernels)

} // namespace maxflat::linear
