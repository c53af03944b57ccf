#include "core/kernels/kernel.hpp"

namespace maxflat {

// Each is vector.cpp, built with that instruction set's flags.
#if defined(__x86_64__)

namespace sse2 {
extern const Kernel kernel;
}
namespace avx2 {
extern const Kernel kernel;
}
namespace avx512 {
extern const Kernel kernel;
}

std::span<const Kernel* const> vector_kernels() noexcept {
    static constexpr std::array all{&sse2::kernel, &avx2::kernel, &avx512::kernel};
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) {
        return {all.data(), 1};
    }
    if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512vl") ||
        !__builtin_cpu_supports("avx512dq")) {
        return {all.data(), 2};
    }
    return all;
}

#else

namespace MAXFLAT_KERNEL {
extern const Kernel kernel;
}

std::span<const Kernel* const> vector_kernels() noexcept {
    static constexpr std::array all{&MAXFLAT_KERNEL::kernel};
    return all;
}

#endif

} // namespace maxflat
