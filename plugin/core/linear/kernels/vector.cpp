// Built once for each instruction set, which MAXFLAT_KERNEL names.
#include "core/linear/kernels/convolve.hpp"
#include "core/linear/kernels/redesign.hpp"
#include "core/linear/kernels/transform.hpp"

namespace maxflat::linear::MAXFLAT_KERNEL {

extern const Kernel kernel;
constinit const Kernel kernel{.name = MAXFLAT_KERNEL_NAME,
                              .admit = admit,
                              .emit = emit,
                              .add_weighted = add_weighted,
                              .forward = transform<Way::forward>,
                              .inverse = transform<Way::inverse>,
                              .multiply = multiply,
                              .magnitudes = magnitudes,
                              .taper = taper,
                              .add_bump = add_bump};

} // namespace maxflat::linear::MAXFLAT_KERNEL
