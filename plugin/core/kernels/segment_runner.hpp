// Runs moving sections one after another, with a segment of the audio in each lane of a vector.
//
// Only the first segment knows the states that it starts from. But a section is linear, however its
// coefficients move: a segment's outputs and last states are what its inputs make from rest, plus
// what each of the two states makes alone, times that state's value at the start. So every lane
// runs those three, the segments are joined end to start, and the outputs are then summed.
//
// A sample whose tuning is 0 holds the states, so the segments may overhang the signal.
#pragma once

#include "core/kernels/coefficients.hpp"
#include "core/kernels/lane_recurrence.hpp"

#include <algorithm>

namespace maxflat::MAXFLAT_KERNEL {

/// The states of the lanes `Distance` further down, and 0 where there is none.
template <std::size_t Distance>
Integrators earlier(const Integrators& states) noexcept {
    return {shifted_up<Distance>(states.first), shifted_up<Distance>(states.second)};
}

/// What a segment makes of each state alone: the columns of its transition matrix.
struct Transition {
    Integrators of_first{splat<Vector>(1), Vector{}};
    Integrators of_second{Vector{}, splat<Vector>(1)};

    [[nodiscard]] Integrators carried(const Integrators& start) const noexcept {
        return {of_first.first * start.first + of_second.first * start.second,
                of_first.second * start.first + of_second.second * start.second};
    }

    void add_carried(const Integrators& start, Integrators& end) const noexcept {
        end = {end.first + of_first.first * start.first + of_second.first * start.second,
               end.second + of_first.second * start.first + of_second.second * start.second};
    }
};

/// From where each segment ends by its own inputs, to where it really ends. Each round doubles the
/// number of segments that a lane accounts for.
template <std::size_t Distance = 1, std::size_t Channels>
void join(const Transition& across, std::array<Integrators, Channels>& ends) noexcept {
    unrolled<Channels>([&](auto c) { across.add_carried(earlier<Distance>(ends[c]), ends[c]); });
    if constexpr (2 * Distance < width) {
        join<2 * Distance>({across.carried(earlier<Distance>(across.of_first)),
                            across.carried(earlier<Distance>(across.of_second))},
                           ends);
    }
}

/// One vector of segments on its way through the sections.
template <std::size_t Channels>
class SegmentRunner {
public:
    /// The first section reads a channel's input, and the others its output.
    SegmentRunner(const Motion& motion, std::size_t first, const Segments& segments,
                  const Channel* channels, std::size_t frames) noexcept
        : segments_(segments), channels_(channels) {
        const std::size_t length = segments.length;
        if (motion.tunings == nullptr) {
            std::fill_n(tuning_.begin(), length + 1, splat<Vector>(motion.tuning));
        } else {
            tuning_[0] = Vector{}; // GCC 12 cannot see that gather() sets it
            segments.gather(*motion.tunings, tuning_);
            const double beyond = motion.tunings->data()[segments.end()];
            tuning_[length] = pick<width, 1, 1>(tuning_[0], splat<Vector>(beyond));
        }
        for (std::size_t i = 0; i < length; ++i) {
            twice_stride_[i] = tuning_[i] + tuning_[i + 1];
        }
        segments.clip(tuning_, frames);
        segments.clip(twice_stride_, frames);
        for (std::size_t c = 0; c < Channels; ++c) {
            segments.gather(first == 0 ? *channels[c].input : *channels[c].output, samples_[c]);
            segments.clip(samples_[c], frames);
        }
    }

    /// While k stands still, every sample's matrix is a function of the same one, F = [-k -1; 1 0],
    /// and so commutes with it. The second state alone is F + k times the first alone, and stays
    /// so: its output is the first's swapped one, plus k times the first's own.
    template <class Coefficients>
    void run(Coefficients& coefficients, std::size_t section) noexcept {
        constexpr bool is_steady = std::is_same_v<Coefficients, FixedCoefficients>;
        const std::size_t length = segments_.length;
        assume(length > 0);
        const auto states = [&](std::size_t c) { return &channels_[c].state->values[2 * section]; };
        std::array<Integrators, Channels> ends;
        unrolled<Channels>([&](auto c) { ends[c] = {Vector{states(c)[0]}, Vector{states(c)[1]}}; });
        Transition across;
        for (std::size_t i = 0; i < length; ++i) {
            const LaneRecurrence recurrence(coefficients.next(), tuning_[i], twice_stride_[i]);
            const auto [own, swapped] = recurrence.ring(across.of_first);
            from_first_[i] = own;
            from_second_[i] = is_steady ? swapped : recurrence.ring(across.of_second)[0];
            unrolled<Channels>(
                [&](auto c) { samples_[c][i] = recurrence.step(ends[c], samples_[c][i]); });
        }
        if constexpr (is_steady) {
            across.of_second = {-across.of_first.second,
                                across.of_first.first + coefficients.k() * across.of_first.second};
        }
        join(across, ends);
        unrolled<Channels>([&](auto c) {
            store(states(c),
                  flushed(pick<2, width - 1, width>(ends[c].first, ends[c].second), min_state));
            Integrators start = earlier<1>(ends[c]);
            if constexpr (is_steady) {
                start.first += coefficients.k() * start.second;
            }
            for (std::size_t i = 0; i < length; ++i) {
                samples_[c][i] =
                    samples_[c][i] + from_first_[i] * start.first + from_second_[i] * start.second;
            }
        });
    }

    void finish() const noexcept {
        for (std::size_t c = 0; c < Channels; ++c) {
            segments_.scatter(samples_[c], *channels_[c].output);
        }
    }

private:
    Segments segments_;
    const Channel* channels_;
    Rows tuning_;
    Rows twice_stride_;
    /// The outputs that each state makes alone.
    Rows from_first_;
    Rows from_second_;
    std::array<Rows, Channels> samples_;
};

template <class Coefficients, std::size_t Channels>
void pass_sections(const Motion& motion, std::size_t first, const Segments& segments,
                   const Channel* channels, std::size_t frames) noexcept {
    SegmentRunner<Channels> runner(motion, first, segments, channels, frames);
    Coefficients coefficients(motion, segments);
    for (std::size_t section = first; section < motion.knots->size; ++section) {
        coefficients.choose(section);
        runner.run(coefficients, section);
    }
    runner.finish();
}

/// Runs the sections from `first` on. In a sweep of short blocks a quarter of the instructions
/// would be loop control, so short lengths get code of their own.
template <class Coefficients, std::size_t Channels>
[[gnu::flatten]] void run_segments(const Motion& motion, std::size_t first, Segments segments,
                                   const Channel* channels, std::size_t frames) noexcept {
    const auto run = [&](std::size_t length) {
        pass_sections<Coefficients, Channels>(motion, first, {segments.start, length}, channels,
                                              frames);
    };
    if (!std::is_same_v<Coefficients, FixedCoefficients> || !segments.for_short_length(run)) {
        run(segments.length);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
