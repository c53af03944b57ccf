#include "core/kernels/block_form.hpp"

#include <algorithm>

namespace maxflat {
namespace {

using States = std::array<double, group_states>;

/// One sample through the group's sections from `first` on.
double step(const BlockGroup& group, std::size_t first, States& states, double sample) noexcept {
    for (std::size_t i = first; i < group.size; ++i) {
        sample = group.sections[i].step(&states[2 * i], sample);
    }
    return sample;
}

/// D and B are what the sections themselves make of an impulse.
void follow_impulse(BlockGroup& group, std::size_t length) noexcept {
    std::array<double, max_step_frames + max_lanes - 1> padded{};
    States states{};
    for (std::size_t t = 0; t < length; ++t) {
        padded[max_lanes - 1 + t] = step(group, 0, states, t == 0 ? 1 : 0);
        group.input_to_state[length - 1 - t] = states;
    }
    for (std::size_t i = 0; i < max_step_frames; ++i) {
        std::copy_n(&padded[i], max_lanes, group.input_to_output[i].begin());
    }
}

/// C and A are what they make of each state alone.
void follow_states(BlockGroup& group, std::size_t length, BlockForm& form) noexcept {
    group.state_to_state = {};
    for (std::size_t j = 0; j < 2 * group.size; ++j) {
        group.state_to_state[j][j] = 1;
    }
    for (std::size_t t = 0; t < length; ++t) {
        for (std::size_t j = 0; j < 2 * group.size; ++j) {
            group.state_to_output[j][t] = step(group, j / 2, group.state_to_state[j], 0);
        }
        if (t == 0 || t + 1 == max_step_frames / 2) {
            std::copy_n(group.state_to_state.begin(), 2 * group.size,
                        (t == 0 ? form.state_to_next : form.state_to_halfway).begin());
        }
    }
}

void add_halfway_states(BlockGroup& group, const BlockGroup::Transition& halfway) noexcept {
    constexpr std::size_t half = max_step_frames / 2;
    for (std::size_t j = 0; j < half; ++j) {
        std::copy_n(group.input_to_state[half + j].begin(), halfway_state,
                    &group.input_to_state[j][halfway_state]);
    }
    for (std::size_t j = 0; j < 2 * group.size; ++j) {
        std::copy_n(halfway[j].begin(), halfway_state, &group.state_to_state[j][halfway_state]);
    }
}

} // namespace

void BlockForm::build(const Cascade& cascade, double tuning, std::size_t step_frames) noexcept {
    size = 0;
    for (std::size_t first = 0; first < cascade.size; first += group_sections) {
        BlockGroup& group = groups[size++];
        group.size = std::min(group_sections, cascade.size - first);
        for (std::size_t i = 0; i < group.size; ++i) {
            Section section = cascade[first + i];
            section.g *= tuning;
            group.sections[i] = Recurrence(section);
        }
        follow_impulse(group, step_frames);
        follow_states(group, step_frames, *this);
        if (has_halfway_states(2 * group.size, step_frames)) {
            add_halfway_states(group, state_to_halfway);
        }
    }
}

} // namespace maxflat
