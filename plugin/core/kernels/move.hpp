// Sections in motion, with the sections across the lanes.
//
// Coefficients that change with every sample leave nothing to precompute, so the cascade runs as a
// pipeline: in each step every section takes a sample that the one before it has finished. Samples
// enter at the top lane and leave from lane 0. So the lanes work on evenly spaced samples, and each
// reads its own sample's tuning. The tuning is 0 outside the block, and a section with g = 0 holds
// its state: the pipeline fills and drains with no masks, and adds no latency.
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
    LaneRecurrence(V twice_a, V g, V stride, V k, V high, V band, V low) noexcept {
        const V from_low = low - high;
        const V from_band = (band - k * high) * 0.5 + (from_low * 0.5) * g;
        cross_ = twice_a * stride;
        keep_ = 1 - cross_ * (g + k);
        follow_ = cross_ * g;
        from_first_ = from_band * twice_a;
        from_input_ = high + from_first_ * g;
        from_second_ = from_low - from_first_ * g;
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
template <class V, std::size_t Skew>
class Pipeline {
public:
    Pipeline(const Channel& channel, std::size_t first) noexcept
        : state_(&channel.state->values[2 * first]),
          input_(first == 0 ? channel.input->data() : channel.output->data()),
          output_(channel.output->data() - Skew * (lanes - 1)) {
        const V a = load<V>(state_);
        const V b = load<V>(state_ + lanes);
        first_ = pick<lanes, 2 * lanes - 2, -2>(a, b);
        second_ = pick<lanes, 2 * lanes - 1, -2>(a, b);
    }

    void step(const LaneRecurrence<V>& sections, std::size_t i) noexcept {
        const V inputs = pick<lanes, 1, 1>(Skew == 1 ? latest_ : earlier_, splat<V>(input_[i]));
        earlier_ = latest_;
        latest_ = sections.step(first_, second_, inputs);
        output_[i] = latest_[0];
    }

    void finish(std::size_t frames) noexcept {
        // Steps come in twos, so one sample too many may have been filtered. Left there, it would
        // be filtered again by every call in place, and could grow without bound.
        output_[frames + Skew * (lanes - 1)] = 0;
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
    V latest_{};
    V earlier_{};
};

/// The sections in the lanes, step after step. Steps come in twos, which share a division, and that
/// is started one round early: it takes longer than a step.
template <class V, bool Morphs>
class LaneSections {
public:
    /// The steps from one section to the next. With two, a section never waits for its neighbour;
    /// with one the pipeline fills sooner, which counts for more in the short pieces between knots.
    static constexpr std::size_t skew = Morphs ? 1 : 2;
    static constexpr std::size_t delay = skew * (lanes_of<V> - 1);

    LaneSections(const Motion& motion, std::size_t first) noexcept
        : g_(motion, &Cascade::g, first), k_(motion, &Cascade::k, first),
          high_(motion, &Cascade::high, first), band_(motion, &Cascade::band, first),
          low_(motion, &Cascade::low, first), tuning_(motion.tuning->data() - delay),
          stride_(motion.stride->data() - delay), step_(motion.step),
          t_(motion.position + step_ * generate<V>([](std::size_t lane) {
                                   return static_cast<double>(lane) - delay;
                               })) {
        solve();
    }

    std::array<LaneRecurrence<V>, 2> next_two() noexcept {
        const std::array two{recurrence(0, t_), recurrence(1, t_ + step_)};
        tuning_ += 2;
        stride_ += 2;
        t_ += 2 * step_;
        solve();
        return two;
    }

private:
    static V for_each_lane(const double* first) noexcept {
        return pick<lanes_of<V>, 0, skew>(load<V>(first), load<V>(first + lanes_of<V>));
    }

    void solve() noexcept {
        const V later = t_ + step_;
        tuned_ = {g_.at(t_) * for_each_lane(tuning_), g_.at(later) * for_each_lane(tuning_ + 1)};
        twice_a_ = quotients(2, 1 + tuned_[0] * (tuned_[0] + k_.at(t_)),
                             1 + tuned_[1] * (tuned_[1] + k_.at(later)));
    }

    [[nodiscard]] LaneRecurrence<V> recurrence(std::size_t step, V t) const noexcept {
        return {twice_a_[step], tuned_[step], g_.at(t) * for_each_lane(stride_ + step),
                k_.at(t),       high_.at(t),  band_.at(t),
                low_.at(t)};
    }

    Spline<V, Morphs> g_;
    Spline<V, Morphs> k_;
    Spline<V, Morphs> high_;
    Spline<V, Morphs> band_;
    Spline<V, Morphs> low_;
    const double* tuning_;
    const double* stride_;
    double step_;
    V t_;
    std::array<V, 2> tuned_;
    std::array<V, 2> twice_a_;
};

template <class V, bool Morphs, std::size_t... Index>
[[gnu::flatten]] void move_lanes(const Motion& motion, std::size_t first, const Channel* channels,
                                 std::size_t frames) noexcept {
    LaneSections<V, Morphs> sections(motion, first);
    std::array pipelines{Pipeline<V, LaneSections<V, Morphs>::skew>(channels[Index], first)...};
    for (std::size_t i = 0; i < frames + LaneSections<V, Morphs>::delay; i += 2) {
        const auto two = sections.next_two();
        (pipelines[Index].step(two[0], i), ...);
        (pipelines[Index].step(two[1], i + 1), ...);
    }
    (pipelines[Index].finish(frames), ...);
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
        move_lanes<V, Morphs, 0>(motion, first, channels, frames);
    } else {
        move_lanes<V, Morphs, 0, 1>(motion, first, channels, frames);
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
