// Kernel::rest() and rest_floats(), for sections that stand still: whole steps of the form in
// block_form.hpp, and then the samples left over.
#pragma once

#include "core/kernels/rest_few.hpp"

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
    static constexpr auto by_size =
        for_each_size([](auto size) { return &run_blocks<2 * size, Sink>; });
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

inline void rest(const BlockForm& form, const Channel& channel, std::size_t frames) noexcept {
    const std::size_t whole = frames - frames % block_length;
    double* output = channel.output->data();
    run_groups(form, *channel.state, channel.input->data(), output, whole, StoreDoubles{output});
    if (whole < frames) {
        rest_few(form, *channel.state, channel.input->data() + whole, output + whole,
                 frames - whole);
    }
}

/// An aligned store that passes the caches by, where the processor has one.
inline void stream(float* target, Floats samples) noexcept {
#if defined(__AVX512F__)
    _mm512_stream_ps(target, samples);
#elif defined(__AVX2__)
    _mm256_stream_ps(target, samples);
#elif defined(__SSE2__)
    _mm_stream_ps(target, samples);
#else
    store(target, samples);
#endif
}

/// Mixes each step's outputs with `dry`, and writes them as floats.
struct StoreFloats {
    const Gains* gains; // null for the wet signal alone
    const double* dry;
    float* output;
    const float* input;
    float* record; // null if the input has been recorded already

    void operator()(std::size_t first, Block block) const noexcept {
        if (record != nullptr) {
            unrolled<block_length / float_width>([&](auto i) {
                const std::size_t frame = first + i * float_width;
                stream(record + frame, load<Floats>(input + frame));
            });
        }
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

/// The records of many instances outgrow the caches, and are seldom read. So whole lines are left
/// to be streamed, a few with each step, and the next page is looked up ahead: then this returns
/// true. Other samples it copies, and asks for a later call's lines.
inline bool begin_record(const float* input, float* record, std::size_t frames) noexcept {
    constexpr std::size_t line_bytes = 64;
    constexpr std::size_t page_frames = 4096 / sizeof(float);
    if ((std::bit_cast<std::uintptr_t>(record) | frames * sizeof(float)) % line_bytes == 0) {
        __builtin_prefetch(record + page_frames, 0, 2);
        return true;
    }
    for (std::size_t i = 0; i < frames; i += float_width) {
        store(record + i, load<Floats>(input + i));
        __builtin_prefetch(record + i + max_frames, 1);
    }
    return false;
}

/// Not inlined, so that a short call does not pay for its stack.
[[gnu::noinline]] inline void rest_many_floats(const BlockForm& form, State& state, Gains gains,
                                               const float* input, float* record, float* output,
                                               std::size_t frames) noexcept {
    alignas(64) std::array<double, max_frames> dry;
    alignas(64) std::array<double, max_frames> between;
    const std::size_t whole = frames - frames % block_length;
    for (std::size_t i = 0; i < whole; i += max_frames) {
        const std::size_t count = whole - i < max_frames ? whole - i : max_frames;
        const bool streams = begin_record(input + i, record + i, count);
        widen_samples(input + i, dry.data(), count);
        run_groups(form, state, dry.data(), between.data(), count,
                   StoreFloats{gains.is_wet_alone() ? nullptr : &gains, dry.data(), output + i,
                               input + i, streams ? record + i : nullptr});
    }
    if (whole < frames) {
        rest_few_floats(form, state, gains, input + whole, record + whole, output + whole,
                        frames - whole);
    }
}

inline void rest_floats(const BlockForm& form, State& state, Gains gains, const float* input,
                        float* record, float* output, std::size_t frames) noexcept {
    if (frames < block_length) {
        rest_few_floats(form, state, gains, input, record, output, frames);
    } else {
        rest_many_floats(form, state, gains, input, record, output, frames);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
