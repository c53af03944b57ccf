#include "bench/tables.hpp"
#include "core/kernels/kernel.hpp"

#include <cstdio>
#include <memory>

namespace maxflat::bench {
namespace {

constexpr std::size_t chains = 12;
constexpr std::size_t rounds = 256;

/// Independent multiply-adds in registers, on changing values: on zeros a processor draws less
/// power and may run faster.
template <class Vector>
[[gnu::always_inline]] inline void multiply_adds(const float* noise, float* result) {
    constexpr std::size_t lanes = sizeof(Vector) / sizeof(double);
    Vector factor{};
    std::array<Vector, chains> sums{};
    for (std::size_t lane = 0; lane < lanes; ++lane) {
        factor[lane] = noise[lane] / 64 - 0.99;
    }
#pragma GCC unroll 12
    for (Vector& sum : sums) {
        sum = factor * static_cast<double>(*noise++);
    }
    for (std::size_t round = 0; round < rounds; ++round) {
#pragma GCC unroll 12
        for (Vector& sum : sums) {
            sum = sum * factor + factor;
        }
    }
#pragma GCC unroll 12
    for (const Vector& sum : sums) {
        factor += sum;
    }
    for (std::size_t lane = 0; lane < lanes; ++lane) {
        result[lane] = static_cast<float>(factor[lane]);
    }
}

void two_lanes(const float* noise, float* result) {
    multiply_adds<double __attribute__((vector_size(16)))>(noise, result);
}

struct InstructionSet {
    void (*multiply_adds)(const float* noise, float* result);
    /// The resting kernel's vector multiply-adds for each sample, with two sections and with eight:
    /// the columns of D, C, B and A that block_step.hpp adds up, over the samples of a step.
    double order_4;
    double order_16;
};

#if defined(__x86_64__)
[[gnu::target("avx2,fma")]] void four_lanes(const float* noise, float* result) {
    multiply_adds<double __attribute__((vector_size(32)))>(noise, result);
}

[[gnu::target("avx512f")]] void eight_lanes(const float* noise, float* result) {
    multiply_adds<double __attribute__((vector_size(64)))>(noise, result);
}
#endif

/// In the order of vector_kernels().
constexpr std::array sets = {
    InstructionSet{two_lanes, (20 + 16 + 16 + 6) / 8.0, (20 + 64 + 64 + 72) / 8.0},
#if defined(__x86_64__)
    InstructionSet{four_lanes, (12 + 8 + 8 + 4) / 8.0, (12 + 32 + 32 + 40) / 8.0},
    InstructionSet{eight_lanes, (16 + 8 + 16 + 4) / 16.0, (24 + 32 + 32 + 24) / 16.0},
#endif
};

void print(const Figures& figures) {
    std::printf("\n%-31s%8d%8d%8d\n", "Of the multiply-add limit; order", 4, 16, 32);
    for (std::size_t i = 0; i < vector_kernels().size(); ++i) {
        const std::string name(vector_kernels()[i]->name);
        const double limit_ns = figures.at(name + "/multiply-add");
        std::printf("%-31s%7.0f%%%7.0f%%%7.0f%%  (%.3f ns a vector)\n", name.c_str(),
                    100 * limit_ns * sets[i].order_4 / figures.at(name + "/4"),
                    100 * limit_ns * sets[i].order_16 / figures.at(name + "/16"),
                    100 * limit_ns * 2 * sets[i].order_16 / figures.at(name + "/32"), limit_ns);
    }
}

} // namespace

Printer add_peak(const Choice& choice) {
    if (!choice.has("each kernel")) {
        return [](const Figures&) {};
    }
    for (std::size_t i = 0; i < vector_kernels().size(); ++i) {
        add_timing(std::string(vector_kernels()[i]->name) + "/multiply-add", chains * rounds, [=] {
            return repeated([i, buffers = std::make_shared<Buffers>(1, chains)] {
                sets[i].multiply_adds(buffers->inputs[0], buffers->outputs[0]);
            });
        });
    }
    return print;
}

} // namespace maxflat::bench
