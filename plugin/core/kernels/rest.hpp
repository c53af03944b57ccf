// Sections at rest: the sums that block_form.hpp derives, with time across the lanes.
#pragma once

#include "core/kernels/convert.hpp"

namespace maxflat::MAXFLAT_KERNEL {

inline constexpr std::size_t block_length = width == 8 ? 16 : 8;

/// The outputs of one step.
using Block = std::array<Vector, block_length / width>;

/// Partial sums run side by side, since a multiply-add takes several cycles to finish.
template <std::size_t Ways>
class Sum {
public:
    /// `Term` counts from 0 without gaps.
    template <std::size_t Term>
    void add(const double* column, double weight) noexcept {
        if constexpr (Term < Ways) {
            parts_[Term] = load<Vector>(column) * weight;
        } else {
            parts_[Term % Ways] += load<Vector>(column) * weight;
        }
    }

    [[nodiscard]] Vector total() const noexcept {
        if constexpr (Ways == 4) {
            return (parts_[0] + parts_[1]) + (parts_[2] + parts_[3]);
        } else if constexpr (Ways == 2) {
            return parts_[0] + parts_[1];
        } else {
            return parts_[0];
        }
    }

private:
    std::array<Vector, Ways> parts_;
};

/// One step of a group with this many states. Terms that causality makes 0 are left out.
template <std::size_t States>
Block block_step(const BlockGroup& group, double* state, const double* input) noexcept {
    constexpr std::size_t state_vectors = (States + width - 1) / width;
    std::array<Sum<width == 2 ? 1 : 2>, block_length / width> outputs;
    std::array<Sum<width == 2 ? 1 : 4 / state_vectors>, state_vectors> states;
    unrolled<block_length>([&](auto j) {
        const double x = input[j];
        unrolled<states.size()>(
            [&](auto v) { states[v].template add<j>(&group.input_to_state[j][v * width], x); });
        unrolled<outputs.size()>([&](auto v) {
            if constexpr (j < (v + 1) * width) {
                const auto& shifted = group.input_to_output[v * width + max_lanes - 1 - j];
                outputs[v].template add<j>(shifted.data(), x);
            }
        });
    });
    unrolled<States>([&](auto j) {
        const double s = state[j];
        unrolled<states.size()>([&](auto v) {
            if constexpr (j < (v + 1) * width) {
                states[v].template add<block_length + j>(&group.state_to_state[j][v * width], s);
            }
        });
        unrolled<outputs.size()>([&](auto v) {
            outputs[v].template add<block_length + j>(&group.state_to_output[j][v * width], s);
        });
    });
    Block block;
    unrolled<states.size()>([&](auto v) { store(state + v * width, states[v].total()); });
    unrolled<outputs.size()>([&](auto v) { block[v] = outputs[v].total(); });
    return block;
}

/// Runs whole steps, and hands each step's outputs to `sink(first frame, block)`.
template <std::size_t States, class Sink>
[[gnu::flatten]] void run_blocks(const BlockGroup& group, double* state, const double* input,
                                 std::size_t frames, Sink sink) noexcept {
    for (std::size_t i = 0; i < frames; i += block_length) {
        sink(i, block_step<States>(group, state, input + i));
    }
    for (std::size_t j = 0; j < States; j += width) {
        store(state + j, flushed(load<Vector>(state + j), min_state));
    }
}

template <class Sink>
void run_group(const BlockGroup& group, double* state, const double* input, std::size_t frames,
               Sink sink) noexcept {
    unrolled<group_sections>([&](auto i) {
        if (group.size == i + 1) {
            run_blocks<2 * (i + 1)>(group, state, input, frames, sink);
        }
    });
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
                std::size_t frames, Sink sink) noexcept {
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

/// Up to max_frames, in whole steps.
inline void rest_float_blocks(const BlockForm& form, State& state, Gains gains, const float* input,
                              float* output, std::size_t frames) noexcept {
    alignas(64) std::array<double, max_frames> dry;
    alignas(64) std::array<double, max_frames> between;
    for (std::size_t i = 0; i < frames; i += float_width) {
        widen_vector(input + i, &dry[i]);
    }
    const double* samples = dry.data();
    run_groups(form, state, samples, between.data(), frames, [=](std::size_t first, Block block) {
        if (!gains.is_wet_alone()) {
            unrolled<Block{}.size()>([&](auto v) {
                block[v] =
                    gains.wet * block[v] + gains.dry * load<Vector>(samples + first + v * width);
            });
        }
        unrolled<block_length / float_width>([&](auto i) {
            narrow_vector(block[2 * i], block[2 * i + 1], output + first + i * float_width);
        });
    });
}

inline void rest_floats(const BlockForm& form, State& state, Gains gains, const float* input,
                        float* output, std::size_t frames) noexcept {
    const std::size_t whole = frames - frames % block_length;
    for (std::size_t i = 0; i < whole; i += max_frames) {
        const std::size_t count = whole - i < max_frames ? whole - i : max_frames;
        rest_float_blocks(form, state, gains, input + i, output + i, count);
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
