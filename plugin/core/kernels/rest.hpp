// Kernel::rest() and rest_floats(), for sections that stand still: whole steps of the form in
// block_form.hpp, and then the samples left over.
#pragma once

#include "core/kernels/rest_few.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// One channel's way through a group: each step's outputs go to `sink(first frame, block)`.
template <class Sink>
struct Route {
    double* state;
    const double* input;
    Sink sink;
};

/// Runs whole steps. A step waits for the one before it, so a second channel fills the gaps.
template <std::size_t States, class Routes>
[[gnu::flatten]] void run_blocks(const BlockGroup& group, const Routes& given,
                                 std::size_t frames) noexcept {
    const BlockStep<States> step(group);
    const Routes routes = given; // a copy, which no store can change
    for (std::size_t i = 0; i < frames; i += step_frames) {
        unrolled<std::tuple_size_v<Routes>>(
            [&](auto c) { routes[c].sink(i, step(routes[c].state, routes[c].input + i)); });
    }
    for (const auto& route : routes) {
        for (std::size_t j = 0; j < States; j += width) {
            store(route.state + j, flushed(load<Vector>(route.state + j), min_state));
        }
    }
}

template <class... Route>
void run_group(const BlockGroup& group, std::size_t frames, const Route&... route) noexcept {
    using Routes = decltype(std::array{route...});
    static constexpr auto by_size =
        for_each_size([](auto size) { return &run_blocks<2 * size, Routes>; });
    by_size[group.size - 1](group, {route...}, frames);
}

struct StoreDoubles {
    double* output;

    void operator()(std::size_t first, const Block& block) const noexcept {
        unrolled<Block{}.size()>([&](auto v) { store(output + first + v * width, block[v]); });
    }
};

/// The first group reads a channel's input, and the others its output.
inline void rest(const BlockForm& form, const Channel* channels, std::size_t count,
                 std::size_t frames) noexcept {
    const std::size_t whole = frames - frames % step_frames;
    for (std::size_t i = 0; i < form.size; ++i) {
        const auto route = [=](const Channel& channel) {
            return Route<StoreDoubles>{&channel.state->values[i * group_states],
                                       (i == 0 ? channel.input : channel.output)->data(),
                                       {channel.output->data()}};
        };
        count == 1 ? run_group(form.groups[i], whole, route(channels[0]))
                   : run_group(form.groups[i], whole, route(channels[0]), route(channels[1]));
    }
    for (std::size_t c = 0; c < count && whole < frames; ++c) {
        rest_few(form, *channels[c].state, channels[c].input->data() + whole,
                 channels[c].output->data() + whole, frames - whole);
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
            unrolled<step_frames / float_width>([&](auto i) {
                const std::size_t frame = first + i * float_width;
                stream(record + frame, load<Floats>(input + frame));
            });
        }
        if (gains != nullptr) {
            unrolled<Block{}.size()>([&](auto v) {
                block[v] = gains->mixed(block[v], load<Vector>(dry + first + v * width));
            });
        }
        unrolled<step_frames / float_width>([&](auto i) {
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
    const std::size_t whole = frames - frames % step_frames;
    for (std::size_t i = 0; i < whole; i += max_frames) {
        const std::size_t count = whole - i < max_frames ? whole - i : max_frames;
        const bool streams = begin_record(input + i, record + i, count);
        widen_samples(input + i, dry.data(), count);
        const double* source = dry.data();
        const std::size_t last = form.size - 1;
        for (std::size_t g = 0; g < last; ++g, source = between.data()) {
            run_group(
                form.groups[g], count,
                Route<StoreDoubles>{&state.values[g * group_states], source, {between.data()}});
        }
        const StoreFloats sink{gains.is_wet_alone() ? nullptr : &gains, dry.data(), output + i,
                               input + i, streams ? record + i : nullptr};
        run_group(form.groups[last], count,
                  Route<StoreFloats>{&state.values[last * group_states], source, sink});
    }
    if (whole < frames) {
        rest_few_floats(form, state, gains, input + whole, record + whole, output + whole,
                        frames - whole);
    }
}

inline void rest_floats(const BlockForm& form, State& state, Gains gains, const float* input,
                        float* record, float* output, std::size_t frames) noexcept {
    if (frames < step_frames) {
        rest_few_floats(form, state, gains, input, record, output, frames);
    } else {
        rest_many_floats(form, state, gains, input, record, output, frames);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
