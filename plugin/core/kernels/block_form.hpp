// Sections at rest, in state-space form, many samples a step.
//
// A recursion cannot be vectorised, since each sample waits for the last. But a linear filter's
// next L outputs y, and its states s' after them, are plain sums over its next L inputs x and its
// states s:
//
//     y  = D x + C s
//     s' = B x + A s
//
// Each column of those matrices is a vector multiply-add, and only A s waits for the step before.
// The states are the sections' own, so any sample can be taken by either form. The matrices grow
// with the square of the order, so a long cascade runs as a series of groups.
#pragma once

#include "core/design/section.hpp"

namespace maxflat {

inline constexpr std::size_t group_sections = 8;
inline constexpr std::size_t group_states = 2 * group_sections;
inline constexpr std::size_t max_step_frames = 16;

/// Where a group's states fill at most half of the widest vector, B and A put the states halfway
/// through the step in the other half, at no cost. The second half of the outputs then starts from
/// those, and needs no inputs from the first.
inline constexpr std::size_t halfway_state = max_lanes / 2;

constexpr bool has_halfway_states(std::size_t states, std::size_t step_frames) noexcept {
    return states <= halfway_state && step_frames == max_step_frames;
}

struct alignas(64) BlockGroup {
    template <std::size_t Rows, std::size_t Columns>
    using Table = std::array<std::array<double, Columns>, Rows>;
    using Transition = Table<group_states, group_states>;

    /// D, which is the impulse response h shifted: [i][lane] is h[i + lane - (max_lanes - 1)].
    Table<max_step_frames, max_lanes> input_to_output;
    /// C, B and A, a column to a row.
    Table<group_states, max_step_frames> state_to_output;
    Table<max_step_frames, group_states> input_to_state;
    Transition state_to_state;

    /// For the samples that do not fill a step.
    std::array<Recurrence, group_sections> sections;
    std::size_t size;
};

struct BlockForm {
    /// Where there is only one group: its A for one sample, and for half of the longest step.
    alignas(64) BlockGroup::Transition state_to_next{};
    BlockGroup::Transition state_to_halfway{};
    std::array<BlockGroup, max_sections / group_sections> groups{};
    std::size_t size = 0;

    /// Runs on the audio thread. `tuning` multiplies every g.
    void build(const Cascade& cascade, double tuning, std::size_t step_frames) noexcept;
};

} // namespace maxflat
