// Spreads a long computation over many audio calls. It is written as plain loops: each call goes
// through all its steps again, and runs only those that have fallen due.
#pragma once

#include "core/kernels/linear/kernel.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

namespace maxflat::linear {

/// In units of copying one chunk. A rough figure will do: it only decides when work is done.
using Cost = std::uint64_t;

inline constexpr Cost transform_cost = 3;

/// Runs the chunks that start within a span of a job's cost.
class Pacer {
public:
    Pacer(Cost from, Cost to) noexcept : from_(from), to_(to) {}

    static Pacer at_once() noexcept { return {0, std::numeric_limits<Cost>::max()}; }

    /// Calls work(Chunks) for those of the step's chunks that are due.
    template <class Work>
    void step(std::size_t chunks, Cost each, Work work) noexcept {
        const Cost start = std::exchange(cost_, cost_ + chunks * each);
        if (cost_ > from_ && start < to_) {
            const std::size_t first = from_ <= start ? 0 : (from_ - start + each - 1) / each;
            const std::size_t last = to_ >= cost_ ? chunks : (to_ - start + each - 1) / each;
            if (first < last) {
                work(Chunks{first, last});
            }
        }
    }

    /// For work on exactly `count` values: calls work(first value, number of values).
    template <class Work>
    void step_values(std::size_t count, Work work) noexcept {
        step(chunks_in(count), 1, [&](Chunks due) {
            work(due.first * chunk, std::min(due.last * chunk, count) - due.first * chunk);
        });
    }

    void clear(float* values, std::size_t count) noexcept {
        step_values(count,
                    [=](std::size_t at, std::size_t due) { std::fill_n(values + at, due, 0.0F); });
    }

    void forward(const Kernel& kernel, const Transform& transform) noexcept {
        step(transform.chunks(), transform_cost,
             [&](Chunks due) { kernel.forward(transform, due); });
    }

    void inverse(const Kernel& kernel, const Transform& transform) noexcept {
        step(transform.chunks(), transform_cost,
             [&](Chunks due) { kernel.inverse(transform, due); });
    }

    /// Of all the steps so far.
    [[nodiscard]] Cost cost() const noexcept { return cost_; }

private:
    Cost from_;
    Cost to_;
    Cost cost_ = 0;
};

/// How far a job has come. `steps` takes a Pacer, and must list the same steps every time.
class Job {
public:
    /// Less than a grain of work is not worth going through the steps for, and waits. With more
    /// channels there are more steps.
    explicit Job(std::size_t channels = 1) noexcept : grain_(256 * channels) {}

    template <class Steps>
    void start(Steps steps) noexcept {
        Pacer idle(0, 0);
        steps(idle);
        total_ = idle.cost();
        done_ = 0;
    }

    /// Brings it to `elapsed` parts in `duration`.
    template <class Steps>
    void advance(std::size_t elapsed, std::size_t duration, Steps steps) noexcept {
        if (done_ == total_) {
            return;
        }
        const Cost due = elapsed >= duration ? total_ : total_ * elapsed / duration;
        if (due == total_ || due >= done_ + grain_) {
            Pacer pacer(std::exchange(done_, due), due);
            steps(pacer);
        }
    }

private:
    Cost grain_;
    Cost total_ = 0;
    Cost done_ = 0;
};

} // namespace maxflat::linear
