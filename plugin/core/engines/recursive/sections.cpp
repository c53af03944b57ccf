#include "core/engines/recursive/sections.hpp"

#include "core/design/decay.hpp"
#include "core/engines/recursive/swap_repair.hpp"

namespace maxflat {
namespace {

/// Not inlined, so that other calls do not pay for its stack.
[[gnu::noinline]] void move_repairing_a_copy(const Kernel& kernel, const Motion& motion,
                                             std::span<const Channel> channels,
                                             std::size_t frames) noexcept {
    Knots copy = *motion.knots;
    move_repairing_swaps(kernel, copy, motion, channels, frames);
}

} // namespace

Sections::Sections(const Kernels& kernels, std::size_t channels)
    : kernels_(kernels), states_(channels) {}

void Sections::start(const ChannelControls& channel) noexcept {
    redesigner_.start(channel);
    is_at_rest_ = false;
    std::fill(states_.begin(), states_.end(), State{});
}

void Sections::split_from(const Sections& both) noexcept {
    redesigner_ = both.redesigner_;
    is_at_rest_ = false;
    states_[0] = both.states_[1];
}

bool Sections::rejoin(Sections& both) const noexcept {
    const auto first_g = [](const Knots& knots, std::size_t age) {
        return knots.at(0, knots.newest - age).g;
    };
    for (std::size_t age = 0; age < Knots::kept; ++age) {
        if (std::abs(first_g(redesigner_.knots(), age) / first_g(both.redesigner_.knots(), age) -
                     1) > 1e-9) {
            return false;
        }
    }
    both.states_[1] = states_[0];
    return true;
}

void Sections::freeze(const ChannelControls& channel) noexcept {
    if (!is_at_rest_) {
        form_.build(redesigner_.knots().latest(), tuning_now(channel),
                    kernels_.filter->step_frames);
        is_at_rest_ = true;
    }
}

double Sections::decay_frames(const ChannelControls& channel) const noexcept {
    return maxflat::decay_frames(redesigner_.knots().latest(), tuning_now(channel));
}

void Sections::tune(const ChannelControls& channel, std::size_t frames) noexcept {
    if (is_at_rest_) {
        return;
    }
    has_swaps_ = redesigner_.is_interpolated() &&
                 redesigner_.add_knots(*kernels_.filter, channel, tunings_, frames);
    motion_ = redesigner_.motion(redesigner_.is_matched() ? 1 : channel.glides.tuning());
    if (retunes(channel)) {
        tuning_.fill(kernels_, channel, tunings_, frames);
        motion_.tunings = &tunings_;
    }
}

void Sections::run(std::size_t first, std::span<Channel> channels, std::size_t frames) noexcept {
    const Kernel& kernel = *kernels_.filter;
    for (Channel& channel : channels) {
        channel.state = &states_[first++];
    }
    if (is_at_rest_) {
        kernel.rest(form_, channels.data(), channels.size(), frames);
    } else if (!has_swaps_) {
        kernel.move(motion_, channels.data(), channels.size(), frames);
    } else if (states_.size() > 2 && first < states_.size()) { // more channels need these knots
        move_repairing_a_copy(kernel, motion_, channels, frames);
    } else {
        move_repairing_swaps(kernel, redesigner_.knots(), motion_, channels, frames);
    }
}

} // namespace maxflat
