#include "core/kernels/instruction_sets.hpp"
#include "core/kernels/kernel.hpp"
#include "core/kernels/linear/kernel.hpp"
#include "core/kernels/modulation.hpp"

namespace maxflat {

std::size_t usable_instruction_sets() noexcept {
#if defined(__x86_64__)
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const bool has_avx512 = __builtin_cpu_supports("avx512f") &&
                                __builtin_cpu_supports("avx512vl") &&
                                __builtin_cpu_supports("avx512dq");
        return has_avx512 ? 3 : 2;
    }
#endif
    return 1;
}

MAXFLAT_LIST_TABLES(Kernel, kernel, vector_kernels)
MAXFLAT_LIST_TABLES(ModulationKernel, modulation_kernel, modulation_kernels)

namespace linear {
MAXFLAT_LIST_TABLES(Kernel, kernel, kernels)
} // namespace linear

} // namespace maxflat
