#include "core/engine/untangle.hpp"

#include "core/design/design.hpp"

#include <numeric>
#include <utility>

namespace maxflat {
namespace {

using Pair = std::array<Section, 2>;
using Side = Quadratic Stage::*;

constexpr std::size_t pair_states = 4;
using States = std::array<double, pair_states>;
using Matrix = std::array<States, pair_states>;

Pair pair_at(const Cascade& cascade, std::size_t i) noexcept {
    return {cascade[i], cascade[i + 1]};
}

/// Roots only trade above a quarter of the rate, where they forget within a few samples.
bool is_high(const Section& section, Side side) noexcept {
    const double g2 = square(section.g);
    return side == &Stage::poles ? g2 > 1 : std::abs(section.high) < g2 * std::abs(section.low);
}

double distance(const Section& a, const Section& b, Side side) noexcept {
    const Quadratic p = stage_of(a).*side;
    const Quadratic q = stage_of(b).*side;
    return square(p.c1 / p.c0 - q.c1 / q.c0) + square(p.c2 / p.c0 - q.c2 / q.c0);
}

bool has_traded(const std::array<Pair, 3>& knots, Side side) noexcept {
    const auto is_pair_high = [=](const Pair& pair) {
        return is_high(pair[0], side) && is_high(pair[1], side);
    };
    const auto& [older, old, next] = knots;
    return std::all_of(knots.begin(), knots.end(), is_pair_high) &&
           distance(old[0], next[1], side) + distance(old[1], next[0], side) <
               distance(old[0], next[0], side) + distance(old[1], next[1], side);
}

/// Each section keeps its gain at DC.
Pair traded(const Pair& pair, Side side) noexcept {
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

} // namespace

void untangle(Cascade& older, Cascade& old, const Cascade& next, std::span<State> states) noexcept {
    for (std::size_t i = 0; i < next.size; i += 2) {
        for (const Side side : {&Stage::poles, &Stage::zeros}) {
            const std::array knots{pair_at(older, i), pair_at(old, i), pair_at(next, i)};
            if (!has_traded(knots, side)) {
                continue;
            }
            const std::array after{traded(knots[0], side), traded(knots[1], side)};
            const Matrix map =
                state_map(ringing_of(knots[0], knots[1]), ringing_of(after[0], after[1]));
            for (State& state : states) {
                apply(map, &state.values[2 * i]);
            }
            for (std::size_t j = 0; j < 2; ++j) {
                older.put(i + j, after[0][j]);
                old.put(i + j, after[1][j]);
            }
        }
    }
}

} // namespace maxflat
