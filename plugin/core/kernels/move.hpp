// Sections in motion, with the sections across the lanes.
//
// Coefficients that change with every sample leave nothing to precompute, so the cascade runs as a
// pipeline: in each step every section takes the sample that the one before it has just finished.
// Samples enter at the top lane and leave from lane 0. So lane i works on a sample i later than
// lane 0's, and one unaligned load gives every lane its own sample's tuning. The tuning is 0
// outside the block, and a section with g = 0 holds its state: the pipeline fills and drains with
// no masks, and adds no latency.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/kernels/simd.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// One field of the sections as a function of the spline's parameter.
template <class V, bool Morphs>
class Spline {
public:
    Spline(const Motion& motion, Cascade::Field Cascade::*field, std::size_t first) noexcept {
        const auto knot = [&](std::size_t i) {
            return reversed(load<V>(&(motion.knots[i]->*field)[first]));
        };
        if constexpr (Morphs) {
            const V a = knot(0);
            const V b = knot(1);
            terms_ = {(a + b) * 0.5, b - a, (a + knot(2)) * 0.5 - b};
        } else {
            terms_ = {knot(0)};
        }
    }

    [[nodiscard]] V at(V t) const noexcept {
        if constexpr (Morphs) {
            return terms_[0] + t * (terms_[1] + t * terms_[2]);
        } else {
            return terms_[0];
        }
    }

private:
    std::array<V, Morphs ? 3 : 1> terms_;
};

/// Recurrence::step(), multiplied out so that as little as possible waits for the step before.
template <class V>
class LaneRecurrence {
public:
    LaneRecurrence(V g, V k, V high, V band, V low) noexcept {
        const V twice_a = 2 / (1 + g * (g + k));
        const V from_low = low - high;
        const V from_band = (band - k * high) * 0.5 + (from_low * 0.5) * g;
        keep_ = twice_a - 1;
        cross_ = twice_a * g;
        follow_ = cross_ * g;
        from_input_ = high + from_band * cross_;
        from_first_ = from_band * twice_a;
        from_second_ = from_low - from_band * cross_;
    }

    V step(V& first, V& second, V input) const noexcept {
        const V output = from_input_ * input + (from_first_ * first + from_second_ * second);
        const V drive = input - second;
        second = follow_ * drive + (cross_ * first + second);
        first = cross_ * drive + keep_ * first;
        return output;
    }

private:
    V keep_;
    V cross_;
    V follow_;
    V from_input_;
    V from_first_;
    V from_second_;
};

/// One channel's states and the samples on their way between its sections.
template <class V>
class Pipeline {
public:
    Pipeline(const Channel& channel, std::size_t first) noexcept
        : state_(&channel.state->values[2 * first]),
          input_(first == 0 ? channel.input->data() : channel.output->data()),
          output_(channel.output->data() - (lanes - 1)) {
        const V a = load<V>(state_);
        const V b = load<V>(state_ + lanes);
        first_ = pick<lanes, 2 * lanes - 2, -2>(a, b);
        second_ = pick<lanes, 2 * lanes - 1, -2>(a, b);
    }

    void step(const LaneRecurrence<V>& sections, std::size_t i) noexcept {
        passing_ = sections.step(first_, second_, pick<lanes, 1, 1>(passing_, splat<V>(input_[i])));
        output_[i] = passing_[0];
    }

    void finish() noexcept {
        const V first = flushed(first_, min_state);
        const V second = flushed(second_, min_state);
        unrolled<lanes>(
            [&](auto i) { store(state_ + 2 * i, pick<2, lanes - 1 - i, lanes>(first, second)); });
    }

private:
    static constexpr std::size_t lanes = lanes_of<V>;

    double* state_;
    const double* input_;
    double* output_;
    V first_;
    V second_;
    V passing_{};
};

template <class V, bool Morphs, class... Channels>
[[gnu::flatten]] void move_lanes(const Motion& motion, std::size_t first, std::size_t frames,
                                 Channels... pipelines) noexcept {
    constexpr std::size_t delay = lanes_of<V> - 1;
    const Spline<V, Morphs> g(motion, &Cascade::g, first);
    const Spline<V, Morphs> k(motion, &Cascade::k, first);
    const Spline<V, Morphs> high(motion, &Cascade::high, first);
    const Spline<V, Morphs> band(motion, &Cascade::band, first);
    const Spline<V, Morphs> low(motion, &Cascade::low, first);
    const double* tuning = motion.tuning->data() - delay;
    const double step = motion.step;
    V t = motion.position +
          step * generate<V>([](std::size_t lane) { return static_cast<double>(lane) - delay; });
    for (std::size_t i = 0; i < frames + delay; ++i, t += step) {
        const LaneRecurrence<V> sections(g.at(t) * load<V>(tuning + i), k.at(t), high.at(t),
                                         band.at(t), low.at(t));
        (pipelines.step(sections, i), ...);
    }
    (pipelines.finish(), ...);
}

/// Runs the sections from `first` in the narrowest vector that holds them, which is the quickest.
template <std::size_t Lanes, bool Morphs>
void move_group(const Motion& motion, std::size_t first, const Channel* channels, std::size_t count,
                std::size_t frames) noexcept {
    if constexpr (Lanes > 2) {
        if (motion.knots[0]->size - first <= Lanes / 2) {
            return move_group<Lanes / 2, Morphs>(motion, first, channels, count, frames);
        }
    }
    using V = Doubles<Lanes>;
    if (count == 1) {
        move_lanes<V, Morphs>(motion, first, frames, Pipeline<V>(channels[0], first));
    } else {
        move_lanes<V, Morphs>(motion, first, frames, Pipeline<V>(channels[0], first),
                              Pipeline<V>(channels[1], first));
    }
}

inline void move(const Motion& motion, const Channel* channels, std::size_t count,
                 std::size_t frames) noexcept {
    const bool morphs = motion.knots[0] != motion.knots[2];
    for (std::size_t first = 0; first < motion.knots[0]->size; first += width) {
        (morphs ? move_group<width, true> : move_group<width, false>)(motion, first, channels,
                                                                      count, frames);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
