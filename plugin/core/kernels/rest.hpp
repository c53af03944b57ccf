// Sections at rest: whole steps through each group in turn, then the samples left over.
#pragma once

#include "core/kernels/block_step.hpp"
#include "core/kernels/convert.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// Runs whole steps, and hands each step's outputs to `sink(first frame, block)`.
template <std::size_t States, class Sink>
[[gnu::flatten]] void run_blocks(const BlockGroup& group, double* state, const double* input,
                                 std::size_t frames, const Sink& sink) noexcept {
    const BlockStep<States> step(group);
    const Sink put = sink; // a copy, which no store can change
    for (std::size_t i = 0; i < frames; i += block_length) {
        put(i, step(state, input + i));
    }
    for (std::size_t j = 0; j < States; j += width) {
        store(state + j, flushed(load<Vector>(state + j), min_state));
    }
}

template <class Sink>
void run_group(const BlockGroup& group, double* state, const double* input, std::size_t frames,
               const Sink& sink) noexcept {
    static constexpr auto by_size = []<std::size_t... I>(std::index_sequence<I...>) {
        return std::array{&run_blocks<2 * (I + 1), Sink>...};
    }
    (std::make_index_sequence<group_sections>{});
    by_size[group.size - 1](group, state, input, frames, sink);
}

struct StoreDoubles {
    double* output;

    void operator()(std::size_t first, const Block& block) const noexcept {
        unrolled<Block{}.size()>([&](auto v) { store(output + first + v * width, block[v]); });
    }
};

/// Runs whole steps through every group; the last one's outputs go to `sink`.
template <class Sink>
void run_groups(const BlockForm& form, State& state, const double* input, double* between,
                std::size_t frames, const Sink& sink) noexcept {
    const std::size_t last = form.size - 1;
    for (std::size_t i = 0; i < last; ++i) {
        run_group(form.groups[i], &state.values[i * group_states], input, frames,
                  StoreDoubles{between});
        input = between;
    }
    run_group(form.groups[last], &state.values[last * group_states], input, frames, sink);
}

/// One sample, for those that do not fill a step.
inline double run_sample(const BlockForm& form, State& state, double sample) noexcept {
    double* integrators = state.values.data();
    for (std::size_t i = 0; i < form.size; ++i) {
        const BlockGroup& group = form.groups[i];
        for (std::size_t j = 0; j < group.size; ++j, integrators += 2) {
            sample = group.sections[j].step(integrators, sample);
        }
    }
    return sample;
}

inline void flush(const BlockForm& form, State& state) noexcept {
    const std::size_t states = (form.size - 1) * group_states + 2 * form.groups[form.size - 1].size;
    for (std::size_t j = 0; j < states; ++j) {
        if (__builtin_fabs(state.values[j]) < min_state) {
            state.values[j] = 0;
        }
    }
}

inline void rest(const BlockForm& form, const Channel& channel, std::size_t frames) noexcept {
    const std::size_t whole = frames - frames % block_length;
    double* output = channel.output->data();
    run_groups(form, *channel.state, channel.input->data(), output, whole, StoreDoubles{output});
    if (whole < frames) {
        for (std::size_t i = whole; i < frames; ++i) {
            output[i] = run_sample(form, *channel.state, (*channel.input)[i]);
        }
        flush(form, *channel.state);
    }
}

/// Mixes each step's outputs with `dry`, and writes them as floats.
struct StoreFloats {
    const Gains* gains; // null for the wet signal alone
    const double* dry;
    float* output;

    void operator()(std::size_t first, Block block) const noexcept {
        if (gains != nullptr) {
            unrolled<Block{}.size()>([&](auto v) {
                block[v] = gains->mixed(block[v], load<Vector>(dry + first + v * width));
            });
        }
        unrolled<block_length / float_width>([&](auto i) {
            narrow_vector(block[2 * i], block[2 * i + 1], output + first + i * float_width);
        });
    }
};

/// Not inlined, so that a call for one sample does not pay for its stack.
[[gnu::noinline]] inline void rest_float_blocks(const BlockForm& form, State& state,
                                                const Gains& gains, const float* input,
                                                float* output, std::size_t frames) noexcept {
    alignas(64) std::array<double, max_frames> dry;
    alignas(64) std::array<double, max_frames> between;
    for (std::size_t i = 0; i < frames; i += max_frames) {
        const std::size_t count = frames - i < max_frames ? frames - i : max_frames;
        widen_samples(input + i, dry.data(), count);
        run_groups(form, state, dry.data(), between.data(), count,
                   StoreFloats{gains.is_wet_alone() ? nullptr : &gains, dry.data(), output + i});
    }
}

inline void rest_floats(const BlockForm& form, State& state, const Gains& gains, const float* input,
                        float* output, std::size_t frames) noexcept {
    const std::size_t whole = frames - frames % block_length;
    if (whole > 0) {
        rest_float_blocks(form, state, gains, input, output, whole);
    }
    if (whole < frames) {
        for (std::size_t i = whole; i < frames; ++i) {
            const double dry = widened(input[i]);
            output[i] = narrowed(gains.mixed(run_sample(form, state, dry), dry));
        }
        flush(form, state);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
