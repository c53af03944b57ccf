// Built once for each instruction set, which MAXFLAT_KERNEL names.
#include "core/kernels/linear/convolve.hpp"
#include "core/kernels/linear/redesign.hpp"
#include "core/kernels/linear/transform.hpp"

namespace maxflat::linear::MAXFLAT_KERNEL {

extern const Kernel kernel;
constinit const Kernel kernel{.name = MAXFLAT_KERNEL_NAME,
                              .copy_input = copy_input,
                              .copy_output = copy_output,
                              .add_weighted = add_weighted,
                              .forward = transform<Way::forward>,
                              .inverse = transform<Way::inverse>,
                              .multiply = multiply,
                              .magnitudes = magnitudes,
                              .taper = taper,
                              .add_bump = add_bump};

} // namespace maxflat::linear::MAXFLAT_KERNEL
