// The vector kernel. Built once for each instruction set, which MAXFLAT_KERNEL names.
#include "core/kernels/move.hpp"
#include "core/kernels/redesign.hpp"
#include "core/kernels/rest.hpp"
#include "core/kernels/trace.hpp"

namespace maxflat::MAXFLAT_KERNEL {

extern const Kernel kernel;
constinit const Kernel kernel{MAXFLAT_KERNEL_NAME, block_length,  widen, narrow,   trace,      rest,
                              rest_floats,         one_float_for, move,  redesign, first_trade};

} // namespace maxflat::MAXFLAT_KERNEL
