// Sections at rest, for fewer samples than a step takes: what a block leaves over, or all of a
// short one. Such a call is mostly setting up, so each size of group has its own code.
#pragma once

#include "core/kernels/block_step.hpp"
#include "core/kernels/convert.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// Samples as doubles. `input` may be `output`.
struct FewDoubles {
    const double* input;
    double* output;

    template <class Step>
    void one(std::size_t i, Step step) const noexcept {
        output[i] = step(input[i]);
    }

    template <class Step>
    void first_vector(Step step) const noexcept {
        store(output, step(input));
    }
};

/// The host's samples, which are checked on the way in and mixed on the way out.
struct FewFloats {
    Gains gains;
    const float* input;
    float* record;
    float* output;

    template <class Step>
    void one(std::size_t i, Step step) const noexcept {
        const double dry = widened(record[i] = input[i]);
        output[i] = narrowed(gains.mixed(step(dry), dry));
    }

    template <class Step>
    void first_vector(Step step) const noexcept {
        const Vector raw = load_widened(input);
        store(record, load<HalfFloats>(input));
        const Vector dry = magnitude(raw) <= double{max_input} ? raw : Vector{};
        const auto samples = __builtin_bit_cast(std::array<double, width>, dry);
        const Vector mixed = gains.mixed(step(opaque(samples.data())), dry);
        store(output, heard(__builtin_convertvector(mixed, HalfFloats)));
    }
};

/// `few` comes in parts, so that they stay in registers.
template <std::size_t Sections, class Few, class... Parts>
[[gnu::flatten]] void run_few(const BlockGroup& group, double* state, Parts... parts,
                              std::size_t frames) noexcept {
    const Few few{parts...};
    std::size_t i = 0;
    if constexpr (has_half_step) {
        if (frames >= width) {
            few.first_vector(
                [&](const double* input) { return half_step<2 * Sections>(group, state, input); });
            if (i = width; i == frames) {
                return;
            }
        }
    }
    std::array<double, 2 * Sections> held;
    unrolled<2 * Sections>([&](auto j) { held[j] = state[j]; });
    do {
        few.one(i, [&](double sample) {
            unrolled<Sections>(
                [&](auto j) { sample = group.sections[j].step(&held[2 * j], sample); });
            return sample;
        });
    } while (++i < frames);
    unrolled<Sections>([&](auto j) {
        store(state + 2 * j, flushed(Doubles<2>{held[2 * j], held[2 * j + 1]}, min_state));
    });
}

template <class Few, class... Parts>
void run_few_in(const BlockGroup& group, double* state, std::size_t frames,
                Parts... parts) noexcept {
    using Run = void (*)(const BlockGroup&, double*, Parts..., std::size_t) noexcept;
    static constexpr auto by_size = []<std::size_t... I>(std::index_sequence<I...>) {
        return std::array<Run, group_sections>{&run_few<I + 1, Few, Parts...>...};
    }
    (std::make_index_sequence<group_sections>{});
    by_size[group.size - 1](group, state, parts..., frames);
}

/// For 1 to block_length - 1 frames, here and below.
inline void rest_few(const BlockForm& form, State& state, const double* input, double* output,
                     std::size_t frames) noexcept {
    for (std::size_t i = 0; i < form.size; ++i, input = output) {
        run_few_in<FewDoubles>(form.groups[i], &state.values[i * group_states], frames, input,
                               output);
    }
}

/// Not inlined, so that a call for one group does not pay for its stack.
[[gnu::noinline]] inline void rest_few_in_groups(const BlockForm& form, State& state, Gains gains,
                                                 const float* input, float* record, float* output,
                                                 std::size_t frames) noexcept {
    std::array<double, block_length> dry{};
    std::array<double, block_length> wet;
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
    if (form.size == 1) {
        run_few_in<FewFloats>(form.groups[0], state.values.data(), frames, gains, input, record,
                              output);
    } else {
        rest_few_in_groups(form, state, gains, input, record, output, frames);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
