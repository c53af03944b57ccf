// Modulation's inner loops. Like the filter's, they are built once for each instruction set.
#pragma once

#include "core/kernels/kernel.hpp"

namespace maxflat {

/// offset + scale form(x), where x at sample i is start + step i + shift[i].
struct Wave {
    enum class Form : std::uint8_t {
        line, ///< x
        sine, ///< sin(2 pi x), for x from -16 up
        ease, ///< -cos(pi x), for x from 0 to 1
    };

    Form form;
    double offset = 0;
    double scale = 1;
    double start = 0;
    double step = 0;
    /// May be null.
    const double* shift = nullptr;
};

/// tan(angle 2^octaves), with the octaves held to a range in which the angle stays under pi / 2.
struct Warp {
    double angle;
    double lowest_octaves;
    double highest_octaves;
};

/// Every function runs on the audio thread. Doubles lie within a Signal, whose margin may be
/// read and scribbled on.
struct ModulationKernel {
    void (*draw)(const Wave& wave, double* output, std::size_t frames) noexcept;
    void (*tune)(const Warp& warp, const double* octaves, double* output,
                 std::size_t frames) noexcept;
    /// Each value becomes the lesser of 1 and `factor` times itself.
    void (*limit)(double factor, double* values, std::size_t frames) noexcept;
    /// Writes `factor` times each value.
    void (*scale)(double factor, const double* values, double* output, std::size_t frames) noexcept;
    /// Adds `factor` times each value to the sum.
    void (*add)(double factor, const double* values, double* sum, std::size_t frames) noexcept;
    /// The largest magnitude. A sample that is not within max_input counts as 0.
    float (*peak)(const float* input, std::size_t frames) noexcept;
};

/// Those that this processor can run, from the slowest to the fastest.
std::span<const ModulationKernel* const> modulation_kernels() noexcept;

struct Kernels {
    const Kernel* filter;
    const ModulationKernel* modulation;
};

} // namespace maxflat
