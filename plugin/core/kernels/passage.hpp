// Sections in motion, one after another, with stretches of time across the lanes.
//
// Only the first stretch knows the states that it starts from. But a section is linear, however its
// coefficients move: a stretch's outputs and last states are what its inputs make from rest, plus
// what each of the two states makes alone, times that state's value at the start. So every lane
// runs those three, the stretches are joined end to start, and the outputs are then summed.
//
// A sample whose tuning is 0 holds the states, so the stretches may overhang the signal.
#pragma once

#include "core/kernels/lane_recurrence.hpp"
#include "core/kernels/shapes.hpp"

#include <algorithm>

namespace maxflat::MAXFLAT_KERNEL {

/// The states of the lanes `Distance` further down, and 0 where there is none.
template <std::size_t Distance>
Integrators earlier(const Integrators& states) noexcept {
    return {shifted_up<Distance>(states.first), shifted_up<Distance>(states.second)};
}

/// What a stretch makes of each state alone: the columns of its transition matrix.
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

/// From where each stretch ends by its own inputs, to where it really ends. Each round doubles the
/// number of stretches that a lane accounts for.
template <std::size_t Distance = 1, std::size_t Channels>
void join(const Transition& across, std::array<Integrators, Channels>& ends) noexcept {
    unrolled<Channels>([&](auto c) { across.add_carried(earlier<Distance>(ends[c]), ends[c]); });
    if constexpr (2 * Distance < width) {
        join<2 * Distance>({across.carried(earlier<Distance>(across.of_first)),
                            across.carried(earlier<Distance>(across.of_second))},
                           ends);
    }
}

/// One vector of stretches on its way through the sections.
template <std::size_t Channels>
class Passage {
public:
    /// The first section reads a channel's input, and the others its output.
    Passage(const Motion& motion, std::size_t first, const Stretches& stretches,
            const Channel* channels, std::size_t frames) noexcept
        : stretches_(stretches), channels_(channels) {
        const std::size_t length = stretches.length;
        if (motion.tunings == nullptr) {
            std::fill_n(tuning_.begin(), length + 1, splat<Vector>(motion.tuning));
        } else {
            tuning_[0] = Vector{}; // GCC 12 cannot see that gather() sets it
            stretches.gather(*motion.tunings, tuning_);
            const double beyond = motion.tunings->data()[stretches.end()];
            tuning_[length] = pick<width, 1, 1>(tuning_[0], splat<Vector>(beyond));
        }
        for (std::size_t i = 0; i < length; ++i) {
            twice_stride_[i] = tuning_[i] + tuning_[i + 1];
        }
        stretches.clip(tuning_, frames);
        stretches.clip(twice_stride_, frames);
        for (std::size_t c = 0; c < Channels; ++c) {
            stretches.gather(first == 0 ? *channels[c].input : *channels[c].output, samples_[c]);
            stretches.clip(samples_[c], frames);
        }
    }

    /// While k stands still, every sample's matrix is a function of the same one, F = [-k -1; 1 0],
    /// and so commutes with it. The second state alone is F + k times the first alone, and stays
    /// so: its output is the first's swapped one, plus k times the first's own.
    template <class Shape>
    void run(Shape& shape, std::size_t section) noexcept {
        constexpr bool is_steady = std::is_same_v<Shape, Steady>;
        const std::size_t length = stretches_.length;
        assume(length > 0);
        const auto states = [&](std::size_t c) { return &channels_[c].state->values[2 * section]; };
        std::array<Integrators, Channels> ends;
        unrolled<Channels>([&](auto c) { ends[c] = {Vector{states(c)[0]}, Vector{states(c)[1]}}; });
        Transition across;
        for (std::size_t i = 0; i < length; ++i) {
            const LaneRecurrence recurrence(shape.next(), tuning_[i], twice_stride_[i]);
            const auto [own, swapped] = recurrence.ring(across.of_first);
            from_first_[i] = own;
            from_second_[i] = is_steady ? swapped : recurrence.ring(across.of_second)[0];
            unrolled<Channels>(
                [&](auto c) { samples_[c][i] = recurrence.step(ends[c], samples_[c][i]); });
        }
        if constexpr (is_steady) {
            across.of_second = {-across.of_first.second,
                                across.of_first.first + shape.k() * across.of_first.second};
        }
        join(across, ends);
        unrolled<Channels>([&](auto c) {
            store(states(c),
                  flushed(pick<2, width - 1, width>(ends[c].first, ends[c].second), min_state));
            Integrators start = earlier<1>(ends[c]);
            if constexpr (is_steady) {
                start.first += shape.k() * start.second;
            }
            for (std::size_t i = 0; i < length; ++i) {
                samples_[c][i] =
                    samples_[c][i] + from_first_[i] * start.first + from_second_[i] * start.second;
            }
        });
    }

    void finish() const noexcept {
        for (std::size_t c = 0; c < Channels; ++c) {
            stretches_.scatter(samples_[c], *channels_[c].output);
        }
    }

private:
    Stretches stretches_;
    const Channel* channels_;
    Rows tuning_;
    Rows twice_stride_;
    /// The outputs that each state makes alone.
    Rows from_first_;
    Rows from_second_;
    std::array<Rows, Channels> samples_;
};

template <class Shape, std::size_t Channels>
void pass_sections(const Motion& motion, std::size_t first, const Stretches& stretches,
                   const Channel* channels, std::size_t frames) noexcept {
    Passage<Channels> passage(motion, first, stretches, channels, frames);
    Shape shape(motion, stretches);
    for (std::size_t section = first; section < motion.knots->size; ++section) {
        shape.choose(section);
        passage.run(shape, section);
    }
    passage.finish();
}

/// Runs the sections from `first` on. In a sweep of short blocks a quarter of the instructions
/// would be loop control, so short lengths get code of their own.
template <class Shape, std::size_t Channels>
[[gnu::flatten]] void run_passage(const Motion& motion, std::size_t first, Stretches stretches,
                                  const Channel* channels, std::size_t frames) noexcept {
    const auto run = [&](std::size_t length) {
        pass_sections<Shape, Channels>(motion, first, {stretches.start, length}, channels, frames);
    };
    if (!std::is_same_v<Shape, Steady> || !stretches.for_short_length(run)) {
        run(stretches.length);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
