// Runs sections of which only the tuning moves, with a section in each lane of a vector.
//
// In each step every section takes a sample that the one before it has finished. Samples enter at
// the top lane and leave from lane 0. So the lanes work on evenly spaced samples, and each reads
// its own sample's tuning. The tuning is 0 outside the block, which holds the states: the pipeline
// fills and drains with no masks, and adds no latency.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/kernels/lane_recurrence.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// The steps from one section to the next. With two, a section never waits for its neighbour.
inline constexpr std::size_t skew = 2;
inline constexpr std::size_t pipeline_delay = skew * (width - 1);

/// A motion's tunings and their strides, with zeros on both sides.
class Schedule {
public:
    Schedule(const Motion& motion, std::size_t frames) noexcept {
        for (std::size_t i = 0; i < margin; i += width) {
            put(i, Vector{}, Vector{});
        }
        const auto from = [&](std::size_t i) {
            return motion.tunings != nullptr ? load<Vector>(motion.tunings->data() + i)
                                             : splat<Vector>(motion.tuning);
        };
        for (std::size_t i = 0; i < frames; i += width) {
            put(margin + i, from(i), from(i) + from(i + 1));
        }
        for (std::size_t i = 0; i < margin; i += width) {
            put(margin + frames + i, Vector{}, Vector{});
        }
    }

    [[nodiscard]] LaneRecurrence at(const BasicSection<Vector>& terms,
                                    std::size_t step) const noexcept {
        const auto for_each_lane = [=](const Values& values) {
            const double* first = &values[margin - pipeline_delay + step];
            return pick<width, 0, skew>(load<Vector>(first), load<Vector>(first + width));
        };
        return {terms, for_each_lane(tunings_), for_each_lane(twice_strides_)};
    }

private:
    static constexpr std::size_t margin = skew * width;
    using Values = std::array<double, max_frames + 2 * margin>;

    void put(std::size_t i, Vector tunings, Vector twice_strides) noexcept {
        store(&tunings_[i], tunings);
        store(&twice_strides_[i], twice_strides);
    }

    alignas(64) Values tunings_;
    Values twice_strides_;
};

/// One channel's states and the samples on their way between its sections.
class Pipeline {
public:
    /// The first vector of sections reads the channel's input, and the others its output.
    Pipeline(const Channel& channel, std::size_t first) noexcept
        : values_(&channel.state->values[2 * first]),
          input_(first == 0 ? channel.input->data() : channel.output->data()),
          output_(channel.output->data() - pipeline_delay) {
        const auto a = load<Vector>(values_);
        const auto b = load<Vector>(values_ + width);
        state_ = {pick<width, 2 * width - 2, -2>(a, b), pick<width, 2 * width - 1, -2>(a, b)};
    }

    void step(const LaneRecurrence& sections, std::size_t i) noexcept {
        const Vector inputs = pick<width, 1, 1>(earlier_, splat<Vector>(input_[i]));
        earlier_ = latest_;
        latest_ = sections.step(state_, inputs);
        output_[i] = latest_[0];
    }

    void finish() noexcept {
        const Vector first = flushed(state_.first, min_state);
        const Vector second = flushed(state_.second, min_state);
        unrolled<width>(
            [&](auto i) { store(values_ + 2 * i, pick<2, width - 1 - i, width>(first, second)); });
    }

private:
    double* values_;
    const double* input_;
    double* output_;
    Integrators state_;
    Vector latest_{};
    Vector earlier_{};
};

/// A vector of sections from `first`, with the first on top. Those beyond the last pass their
/// input.
inline BasicSection<Vector> across_lanes(const Knots& knots, std::size_t first) noexcept {
    const auto field = [&](Knots::Track BasicSection<Knots::Track>::*track, double beyond) {
        return generate<Vector>([&](std::size_t lane) {
            const std::size_t i = first + width - 1 - lane;
            return i < knots.size ? (knots.sections[i].*track)[knots.newest] : beyond;
        });
    };
    using Tracks = BasicSection<Knots::Track>;
    const Vector high = field(&Tracks::high, 1);
    return {field(&Tracks::g, 0), field(&Tracks::k, 0), high, field(&Tracks::band, 0),
            field(&Tracks::low, 1) - high};
}

/// Runs the vectors of sections before section `end`.
template <std::size_t... Index>
[[gnu::flatten]] void run_pipelines(const Motion& motion, std::size_t end, const Channel* channels,
                                    std::size_t frames) noexcept {
    const Schedule schedule(motion, frames);
    for (std::size_t first = 0; first < end; first += width) {
        const BasicSection<Vector> terms = across_lanes(*motion.knots, first);
        std::array pipelines{Pipeline(channels[Index], first)...};
        // The coefficients are started a step early, since their division takes longer than one.
        LaneRecurrence next = schedule.at(terms, 0);
        for (std::size_t i = 0; i < frames + pipeline_delay; ++i) {
            const LaneRecurrence sections = std::exchange(next, schedule.at(terms, i + 1));
            (pipelines[Index].step(sections, i), ...);
        }
        (pipelines[Index].finish(), ...);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
