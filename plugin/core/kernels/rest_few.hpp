// Sections at rest, for 1 to step_frames - 1 samples: what a block leaves over, or all of a short
// one. Such a call is mostly setting up, so each size of group has its own code.
#pragma once

#include "core/kernels/block_step.hpp"
#include "core/kernels/convert.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// Calls each(i, step) for the frames from `first`, of which there is at least one. step(sample)
/// filters a sample, with the states in registers.
template <std::size_t Sections, class Each>
void run_samples(const BlockGroup& group, double* state, std::size_t first, std::size_t frames,
                 Each each) noexcept {
    std::array<double, 2 * Sections> held;
    unrolled<2 * Sections>([&](auto j) { held[j] = state[j]; });
    assume(first < frames);
    for (std::size_t i = first; i < frames; ++i) {
        each(i, [&](double sample) {
            unrolled<Sections>(
                [&](auto j) { sample = group.sections[j].step(&held[2 * j], sample); });
            return sample;
        });
    }
    unrolled<Sections>([&](auto j) {
        store(state + 2 * j, flushed(Doubles<2>{held[2 * j], held[2 * j + 1]}, min_state));
    });
}

template <std::size_t Sections>
[[gnu::flatten]] void run_few(const BlockGroup& group, double* state, const double* input,
                              double* output, std::size_t frames) noexcept {
    run_samples<Sections>(group, state, 0, frames,
                          [=](std::size_t i, auto step) { output[i] = step(input[i]); });
}

/// `input` may be `output`.
inline void rest_few(const BlockForm& form, State& state, const double* input, double* output,
                     std::size_t frames) noexcept {
    static constexpr auto by_size = for_each_size([](auto size) { return &run_few<size>; });
    for (std::size_t i = 0; i < form.size; ++i, input = output) {
        const BlockGroup& group = form.groups[i];
        by_size[group.size - 1](group, &state.values[i * group_states], input, output, frames);
    }
}

/// Kernel::rest_floats() for a form of one group, as is the next.
template <std::size_t Sections>
[[gnu::flatten]] void run_one_float(const BlockForm& form, State& state, Gains gains,
                                    const float* input, float* record, float* output,
                                    std::size_t /*frames*/) noexcept {
    const double dry = widened(*record = *input);
    if constexpr (2 * Sections <= width) {
        *output =
            narrowed(gains.mixed(single_step<2 * Sections>(form, state.values.data(), dry), dry));
    } else {
        run_samples<Sections>(
            form.groups[0], state.values.data(), 0, 1,
            [=](std::size_t, auto step) { *output = narrowed(gains.mixed(step(dry), dry)); });
    }
}

template <std::size_t Sections>
[[gnu::flatten]] void run_few_floats(const BlockForm& form, State& state, Gains gains,
                                     const float* input, float* record, float* output,
                                     std::size_t frames) noexcept {
    std::size_t done = 0;
    if constexpr (has_half_step) {
        if (frames >= width) {
            const Vector raw = load_widened(input);
            const Vector dry = magnitude(raw) <= double{max_input} ? raw : Vector{};
            store(record, load<HalfFloats>(input));
            const auto samples = __builtin_bit_cast(std::array<double, width>, dry);
            const Vector wet =
                half_step<2 * Sections>(form, state.values.data(), opaque(samples.data()));
            store(output, without_tiny(__builtin_convertvector(gains.mixed(wet, dry), HalfFloats)));
            if (done = width; done == frames) {
                return;
            }
        }
    }
    run_samples<Sections>(form.groups[0], state.values.data(), done, frames,
                          [=](std::size_t i, auto step) {
                              const double dry = widened(record[i] = input[i]);
                              output[i] = narrowed(gains.mixed(step(dry), dry));
                          });
}

/// Not inlined, so that a call for one group does not pay for its stack.
[[gnu::noinline]] inline void run_few_floats_in_groups(const BlockForm& form, State& state,
                                                       Gains gains, const float* input,
                                                       float* record, float* output,
                                                       std::size_t frames) noexcept {
    std::array<double, step_frames> dry{};
    std::array<double, step_frames> wet;
    for (std::size_t i = 0; i < frames; ++i) {
        dry[i] = widened(record[i] = input[i]);
    }
    rest_few(form, state, dry.data(), wet.data(), frames);
    for (std::size_t i = 0; i < frames; ++i) {
        output[i] = narrowed(gains.mixed(wet[i], dry[i]));
    }
}

inline void rest_few_floats(const BlockForm& form, State& state, Gains gains, const float* input,
                            float* record, float* output, std::size_t frames) noexcept {
    static constexpr auto few = for_each_size([](auto size) { return &run_few_floats<size>; });
    static constexpr auto one = for_each_size([](auto size) { return &run_one_float<size>; });
    if (form.size > 1) {
        run_few_floats_in_groups(form, state, gains, input, record, output, frames);
    } else {
        (frames == 1 ? one : few)[form.groups[0].size - 1](form, state, gains, input, record,
                                                           output, frames);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
