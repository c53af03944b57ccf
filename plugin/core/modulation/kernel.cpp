#include "core/modulation/kernel.hpp"

#include "core/kernels/instruction_sets.hpp"

namespace maxflat {

MAXFLAT_LIST_TABLES(ModulationKernel, modulation_kernel, modulation_kernels)

} // namespace maxflat
