#include "core/engines/recursive/swap_repair.hpp"

#include "core/design/design.hpp"
#include "core/design/root_swap.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace maxflat {
namespace {

using Pair = root_swap::Pair<double>;

constexpr std::size_t pair_states = 4;
using States = std::array<double, pair_states>;
using Matrix = std::array<States, pair_states>;

Pair pair_at(const Knots& knots, std::size_t section, std::size_t knot) noexcept {
    return {knots.at(section, knot), knots.at(section + 1, knot)};
}

/// Each section keeps its gain at DC.
Pair swapped(const Pair& pair, root_swap::Side which) noexcept {
    const auto side = which == root_swap::Side::poles ? &Stage::poles : &Stage::zeros;
    Stage a = stage_of(pair[0]);
    Stage b = stage_of(pair[1]);
    const double ratio = (a.*side).c0 / (b.*side).c0;
    b.*side = std::exchange(a.*side, b.*side * ratio) * (1 / ratio);
    return {section_of(a), section_of(b)};
}

/// Where the spline stands between two pieces.
Section midway(const Section& a, const Section& b) noexcept {
    return {(a.g + b.g) / 2, (a.k + b.k) / 2, (a.high + b.high) / 2, (a.band + b.band) / 2,
            (a.low + b.low) / 2};
}

using Ringing = std::array<double, 8>;

/// What each state alone puts out over the next samples.
std::array<Ringing, pair_states> ringing_of(const Pair& older, const Pair& old) noexcept {
    const Recurrence first(midway(older[0], old[0]));
    const Recurrence second(midway(older[1], old[1]));
    std::array<Ringing, pair_states> ringing{};
    for (std::size_t j = 0; j < pair_states; ++j) {
        States states{};
        states[j] = 1;
        for (double& sample : ringing[j]) {
            sample = second.step(&states[2], first.step(states.data(), 0));
        }
    }
    return ringing;
}

template <class Values>
double dot(const Values& a, const Values& b) noexcept {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// inverse(left) right, for a positive definite `left`.
Matrix solved(Matrix left, Matrix right) noexcept {
    for (std::size_t pivot = 0; pivot < pair_states; ++pivot) {
        for (std::size_t row = 0; row < pair_states; ++row) {
            const double factor = (left[row][pivot] - (row == pivot ? 1 : 0)) / left[pivot][pivot];
            for (std::size_t j = 0; j < pair_states; ++j) {
                left[row][j] -= factor * left[pivot][j];
                right[row][j] -= factor * right[pivot][j];
            }
        }
    }
    return right;
}

/// The least-squares map to the states that ring as the old ones did. A state that cannot be heard,
/// its pole under a zero, stays as it is.
Matrix state_map(const std::array<Ringing, pair_states>& before,
                 const std::array<Ringing, pair_states>& after) noexcept {
    constexpr double inaudible = 1e-12;
    Matrix left{};
    Matrix right{};
    for (std::size_t i = 0; i < pair_states; ++i) {
        for (std::size_t j = 0; j < pair_states; ++j) {
            left[i][j] = dot(after[i], after[j]) + (i == j ? inaudible : 0);
            right[i][j] = dot(after[i], before[j]) + (i == j ? inaudible : 0);
        }
    }
    return solved(left, right);
}

void apply(const Matrix& map, double* values) noexcept {
    States states{};
    std::copy_n(values, pair_states, states.begin());
    for (const States& row : map) {
        *values++ = dot(row, states);
    }
}

void swap_roots(Knots& knots, std::size_t i, root_swap::Side side,
                std::span<const Channel> channels) noexcept {
    constexpr std::size_t older = Knots::kept - 2;
    const std::array before{pair_at(knots, i, older), pair_at(knots, i, older + 1)};
    const std::array after{swapped(before[0], side), swapped(before[1], side)};
    const Matrix map = state_map(ringing_of(before[0], before[1]), ringing_of(after[0], after[1]));
    for (const Channel& channel : channels) {
        apply(map, &channel.state->values[2 * i]);
    }
    for (std::size_t j = 0; j < 2; ++j) {
        knots.put(i + j, older, after[0][j]);
        knots.put(i + j, older + 1, after[1][j]);
    }
}

/// For the swaps of the first new knot.
void repair_swaps(Knots& knots, std::span<const Channel> channels) noexcept {
    for (std::size_t i = 0; i < knots.size; i += 2) {
        for (const root_swap::Side side : {root_swap::Side::poles, root_swap::Side::zeros}) {
            if (root_swap::has_happened(knots, i, Knots::kept, side)) {
                swap_roots(knots, i, side, channels);
            }
        }
    }
}

/// A kernel takes whole signals, so the part goes through one of its own.
void move_part(const Kernel& kernel, const Motion& motion, const Channel& channel,
               std::size_t first, std::size_t frames) noexcept {
    Signal part;
    std::copy_n(channel.input->data() + first, frames, part.data());
    const Channel in_place{channel.state, &part, &part};
    kernel.move(motion, &in_place, 1, frames);
    std::copy_n(part.data(), frames, channel.output->data() + first);
}

} // namespace

void move_repairing_swaps(const Kernel& kernel, Knots& knots, Motion motion,
                          std::span<const Channel> channels, std::size_t frames) noexcept {
    motion.knots = &knots;
    for (std::size_t done = 0; done < frames; motion.position = motion.knot_frames) {
        const std::size_t frames_to_knot = motion.knot_frames - motion.position;
        std::size_t unswapped = kernel.first_root_swap(knots, knots.newest + 1 - Knots::kept);
        if (unswapped == 0 && frames_to_knot == 0) {
            repair_swaps(knots, channels);
            unswapped = 1;
        }
        const std::size_t length =
            std::min(frames - done, frames_to_knot + unswapped * motion.knot_frames);
        for (const Channel& channel : channels) {
            move_part(kernel, motion, channel, done, length);
        }
        knots.drop(unswapped);
        done += length;
    }
}

} // namespace maxflat
