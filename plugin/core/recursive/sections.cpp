#include "core/recursive/sections.hpp"

#include "core/recursive/memory.hpp"
#include "core/recursive/untangle.hpp"

namespace maxflat {
namespace {

/// Not inlined, so that other calls do not pay for its stack.
[[gnu::noinline]] void move_untangling_a_copy(const Kernel& kernel, const Motion& motion,
                                              std::span<const Channel> channels,
                                              std::size_t frames) noexcept {
    Knots copy = *motion.knots;
    move_untangling(kernel, copy, motion, channels, frames);
}

} // namespace

Sections::Sections(const Kernels& kernels, std::size_t channels)
    : kernels_(kernels), states_(channels) {}

void Sections::start(const Course& course) noexcept {
    shape_.start(course);
    is_at_rest_ = false;
    std::fill(states_.begin(), states_.end(), State{});
}

void Sections::split_from(const Sections& both) noexcept {
    shape_ = both.shape_;
    is_at_rest_ = false;
    states_[0] = both.states_[1];
}

bool Sections::rejoin(Sections& both) const noexcept {
    const auto first_g = [](const Knots& knots, std::size_t age) {
        return knots.at(0, knots.newest - age).g;
    };
    for (std::size_t age = 0; age < Knots::kept; ++age) {
        if (std::abs(first_g(shape_.knots(), age) / first_g(both.shape_.knots(), age) - 1) > 1e-9) {
            return false;
        }
    }
    both.states_[1] = states_[0];
    return true;
}

void Sections::freeze(const Course& course) noexcept {
    if (!is_at_rest_) {
        form_.build(shape_.knots().latest(), tuning_now(course), kernels_.filter->block_length);
        is_at_rest_ = true;
    }
}

double Sections::memory_frames(const Course& course) const noexcept {
    return maxflat::memory_frames(shape_.knots().latest(), tuning_now(course));
}

void Sections::tune(const Course& course, std::size_t frames) noexcept {
    if (is_at_rest_) {
        return;
    }
    has_trades_ = shape_.morphs() && shape_.add_knots(*kernels_.filter, course, frames);
    motion_ = shape_.motion(shape_.is_matched() ? 1 : course.glides.tuning());
    if (retunes(course)) {
        tuning_.trace(kernels_, course, tunings_, frames);
        motion_.tunings = &tunings_;
    }
}

void Sections::run(std::size_t first, std::span<Channel> channels, std::size_t frames) noexcept {
    const Kernel& kernel = *kernels_.filter;
    for (Channel& channel : channels) {
        channel.state = &states_[first++];
    }
    if (is_at_rest_) {
        for (const Channel& channel : channels) {
            kernel.rest(form_, channel, frames);
        }
    } else if (!has_trades_) {
        kernel.move(motion_, channels.data(), channels.size(), frames);
    } else if (states_.size() > 2 && first < states_.size()) { // more channels need these knots
        move_untangling_a_copy(kernel, motion_, channels, frames);
    } else {
        move_untangling(kernel, shape_.knots(), motion_, channels, frames);
    }
}

} // namespace maxflat
