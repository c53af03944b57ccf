#include "core/recursive/untangle.hpp"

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

/// The coefficients of s and s^2 over the constant one, as a point in the plane.
Complex place_of(const Section& section, Side side) noexcept {
    const auto& [g, k, high, band, low] = section;
    return side == &Stage::poles ? Complex{k * g, 1} / square(g)
                                 : Complex{band * g, high} / (low * square(g));
}

bool has_traded(const Cascade& older, const Cascade& old, const Cascade& next, std::size_t i,
                Side side) noexcept {
    for (const Cascade* knot : {&next, &old, &older}) {
        if (!is_high((*knot)[i], side) || !is_high((*knot)[i + 1], side)) {
            return false;
        }
    }
    const Complex before = place_of(old[i], side) - place_of(old[i + 1], side);
    const Complex after = place_of(next[i], side) - place_of(next[i + 1], side);
    return before.real() * after.real() + before.imag() * after.imag() < 0;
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

void trade(Cascade& older, Cascade& old, std::size_t i, Side side,
           std::span<State> states) noexcept {
    const std::array before{pair_at(older, i), pair_at(old, i)};
    const std::array after{traded(before[0], side), traded(before[1], side)};
    const Matrix map = state_map(ringing_of(before[0], before[1]), ringing_of(after[0], after[1]));
    for (State& state : states) {
        apply(map, &state.values[2 * i]);
    }
    for (std::size_t j = 0; j < 2; ++j) {
        older.put(i + j, after[0][j]);
        old.put(i + j, after[1][j]);
    }
}

} // namespace

void untangle(Cascade& older, Cascade& old, const Cascade& next, std::span<State> states) noexcept {
    for (std::size_t i = 0; i < next.size; i += 2) {
        if (has_traded(older, old, next, i, &Stage::poles)) {
            trade(older, old, i, &Stage::poles, states);
        }
        if (has_traded(older, old, next, i, &Stage::zeros)) {
            trade(older, old, i, &Stage::zeros, states);
        }
    }
}

} // namespace maxflat
