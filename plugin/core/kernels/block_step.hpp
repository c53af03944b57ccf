// One step of a group at rest: the sums that block_form.hpp derives, with time across the lanes.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/kernels/simd.hpp"

namespace maxflat::MAXFLAT_KERNEL {

inline constexpr std::size_t step_frames = width == max_lanes ? max_step_frames : 8;

/// The outputs of one step.
using Block = std::array<Vector, step_frames / width>;

/// The array of make(1) to make(group_sections), with each size a constant.
template <class Make>
constexpr auto for_each_size(Make make) noexcept {
    return [=]<std::size_t... I>(std::index_sequence<I...>) {
        return std::array{make(std::integral_constant<std::size_t, I + 1>{})...};
    }
    (std::make_index_sequence<group_sections>{});
}

/// A matrix with its first `Held` columns in registers: the widest vectors multiply faster than
/// they load.
template <class Table, std::size_t Held>
class Matrix {
public:
    explicit Matrix(const Table& table) noexcept : table_(table) {
        unrolled<Held>([&](auto i) { held_[i] = load<Vector>(table[i].data()); });
    }

    template <std::size_t Column, std::size_t Part = 0>
    [[nodiscard]] Vector get() const noexcept {
        if constexpr (Column < Held && Part == 0) {
            return held_[Column];
        } else {
            return load<Vector>(&table_[Column][Part * width]);
        }
    }

private:
    const Table& table_;
    std::array<Vector, Held> held_;
};

/// Two partial sums run side by side, since a multiply-add takes several cycles to finish.
template <bool IsSplit>
class Sum {
public:
    /// `Term` counts from 0.
    template <std::size_t Term>
    void add(Vector column, double weight) noexcept {
        Vector& part = IsSplit && Term % 2 == 1 ? odd_ : even_;
        part = Term < (IsSplit ? 2 : 1) ? column * weight : column * weight + part;
    }

    [[nodiscard]] Vector total() const noexcept { return IsSplit ? even_ + odd_ : even_; }

private:
    Vector even_{};
    Vector odd_{};
};

template <std::size_t States>
class BlockStep {
public:
    explicit BlockStep(const BlockGroup& group) noexcept
        : d_(group.input_to_output), b_(group.input_to_state), c_(group.state_to_output),
          a_(group.state_to_state) {}

    Block operator()(double* state, const double* input) const noexcept {
        std::array<Sum<(width > 2 && state_vectors <= 2)>, state_vectors> next;
        Outputs outputs;
        unrolled<step_frames>([&](auto j) {
            unrolled<state_vectors>(
                [&](auto v) { next[v].template add<j>(b_.template get<j, v>(), input[j]); });
            unrolled<vectors>([&](auto v) { add_input<j, v>(outputs, input[j]); });
        });
        unrolled<States>([&](auto j) {
            unrolled<state_vectors>([&](auto v) {
                if constexpr (j < (v + 1) * width) { // no section feeds an earlier one
                    next[v].template add<step_frames + j>(a_.template get<j, v>(), state[j]);
                }
            });
            unrolled<is_halved ? 1 : vectors>([&](auto v) {
                outputs[v].template add<step_frames + j>(c_.template get<j, v>(), state[j]);
            });
        });
        unrolled<state_vectors>([&](auto v) { store(state + v * width, next[v].total()); });
        if constexpr (is_halved) {
            const double* halfway = opaque(state + halfway_state);
            unrolled<States>([&](auto j) {
                outputs[1].template add<step_frames + j>(c_.template get<j>(), halfway[j]);
            });
        }
        Block block;
        unrolled<vectors>([&](auto v) { block[v] = outputs[v].total(); });
        return block;
    }

private:
    static constexpr std::size_t vectors = step_frames / width;
    static constexpr std::size_t state_vectors = (States + width - 1) / width;
    static constexpr bool is_halved = has_halfway_states(States, step_frames);
    static constexpr bool is_widest = width == max_lanes;
    using Outputs = std::array<Sum<(width > 2)>, vectors>;

    /// Adds input J to output vector V, unless it comes too late, or the states carry it.
    template <std::size_t J, std::size_t V>
    void add_input(Outputs& outputs, double input) const noexcept {
        constexpr std::size_t start = is_halved ? V * width : 0;
        if constexpr (J >= start && J < (V + 1) * width) {
            outputs[V].template add<J - start>(d_.template get<V * width + max_lanes - 1 - J>(),
                                               input);
        }
    }

    // D and C get registers first, and B as many of those that are left as pays.
    Matrix<decltype(BlockGroup::input_to_output), is_widest ? (is_halved ? width : step_frames) : 0>
        d_;
    Matrix<decltype(BlockGroup::input_to_state), is_widest ? (is_halved ? 12 : 6) : 0> b_;
    Matrix<decltype(BlockGroup::state_to_output), is_halved ? States : 0> c_;
    Matrix<decltype(BlockGroup::state_to_state), 0> a_;
};

/// One sample, for a form of one group whose states fit in a vector. The output waits for a single
/// multiply-add after the input, where Recurrence::step() would take three for each section.
template <std::size_t States>
double single_step(const BlockForm& form, double* state, double input) noexcept {
    using V = Doubles<std::bit_ceil(States)>;
    const BlockGroup& group = form.groups[0];
    const auto from_states = [&](const auto& column) {
        std::array sums{column(0) * state[0], column(1) * state[1]};
        unrolled<States - 2>([&](auto j) { sums[j % 2] += column(j + 2) * state[j + 2]; });
        return sums[0] + sums[1];
    };
    const double output = from_states([&](std::size_t j) { return group.state_to_output[j][0]; });
    const V next =
        from_states([&](std::size_t j) { return load<V>(form.state_to_next[j].data()); });
    store(state,
          flushed(next + load<V>(group.input_to_state[step_frames - 1].data()) * input, min_state));
    return output + group.input_to_output[max_lanes - 1][0] * input;
}

/// Whether half a step is a whole vector, and so worth taking.
inline constexpr bool has_half_step = step_frames == max_step_frames;

/// For a form of one group.
template <std::size_t States>
Vector half_step(const BlockForm& form, double* state, const double* input) noexcept {
    const BlockGroup& group = form.groups[0];
    constexpr std::size_t state_vectors = (States + width - 1) / width;
    const auto part = [](const auto& column, std::size_t v) {
        return load<Vector>(&column[v * width]);
    };
    std::array<Sum<true>, state_vectors> next;
    Sum<true> outputs;
    unrolled<width>([&](auto j) {
        outputs.add<j>(part(group.input_to_output[max_lanes - 1 - j], 0), input[j]);
        unrolled<state_vectors>([&](auto v) {
            next[v].template add<j>(part(group.input_to_state[width + j], v), input[j]);
        });
    });
    unrolled<States>([&](auto j) {
        outputs.add<width + j>(part(group.state_to_output[j], 0), state[j]);
        unrolled<state_vectors>([&](auto v) {
            next[v].template add<width + j>(part(form.state_to_halfway[j], v), state[j]);
        });
    });
    unrolled<state_vectors>(
        [&](auto v) { store(state + v * width, flushed(next[v].total(), min_state)); });
    return outputs.total();
}

} // namespace maxflat::MAXFLAT_KERNEL
