// The vector kernel. Built once for each instruction set, which MAXFLAT_KERNEL names.
#include "core/kernels/glide_path.hpp"
#include "core/kernels/move.hpp"
#include "core/kernels/redesign.hpp"
#include "core/kernels/rest.hpp"

namespace maxflat::MAXFLAT_KERNEL {

extern const Kernel kernel;
constinit const Kernel kernel{
    MAXFLAT_KERNEL_NAME, step_frames, widen,    narrow,         fill_glide, rest,
    rest_floats,         move,        redesign, first_root_swap};

} // namespace maxflat::MAXFLAT_KERNEL
