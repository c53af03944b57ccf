// The transform as a tree of remainders. Node k holds a polynomial modulo z^m - t^2, where t is the
// node's twiddle. With halves a and b, its children 2k and 2k + 1 hold a + t b and a - t b: the
// remainders modulo z^(m/2) - t and z^(m/2) + t. The leaves are the bins.
#pragma once

#include "core/kernels/linear/floats.hpp"

#include <algorithm>

namespace maxflat::linear::MAXFLAT_KERNEL {

enum class Way : bool { forward, inverse };

template <Way To>
void butterfly(Complexes& a, Complexes& b, Complexes t) noexcept {
    if constexpr (To == Way::forward) {
        const Complexes turned{t.real * b.real - t.imag * b.imag,
                               t.real * b.imag + t.imag * b.real};
        b = a - turned;
        a = a + turned;
    } else {
        const Complexes apart = a - b;
        a = a + b;
        b = {t.real * apart.real + t.imag * apart.imag, t.real * apart.imag - t.imag * apart.real};
    }
}

/// Calls stage(0) to stage(Count - 1) on the way forward, and in reverse on the way back.
template <Way To, std::size_t Count, class Stage>
void in_turn(Stage stage) noexcept {
    unrolled<Count>([&](auto i) {
        stage(std::integral_constant<std::size_t, (To == Way::forward ? i() : Count - 1 - i())>{});
    });
}

/// Lane i is lane Pick(i) of `a` followed by `b`.
template <auto Pick>
Complexes shuffled(Complexes a, Complexes b) noexcept {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
        return Complexes{__builtin_shufflevector(a.real, b.real, Pick(I)...),
                         __builtin_shufflevector(a.imag, b.imag, Pick(I)...)};
    }
    (std::make_index_sequence<lanes>{});
}

template <std::size_t Half>
constexpr std::size_t zipped(std::size_t lane) noexcept {
    return Half * lanes / 2 + lane / 2 + lane % 2 * lanes;
}

template <std::size_t Parity>
constexpr std::size_t unzipped(std::size_t lane) noexcept {
    return 2 * lane + Parity;
}

template <std::size_t Period>
constexpr std::size_t repeated(std::size_t lane) noexcept {
    return lane % Period;
}

/// Interleaves the lanes, which puts the first halves of all polynomials in `a`; or undoes that.
template <Way To>
void zip(Complexes& a, Complexes& b) noexcept {
    const Complexes first = a;
    if constexpr (To == Way::forward) {
        a = shuffled<zipped<0>>(first, b);
        b = shuffled<zipped<1>>(first, b);
    } else {
        a = shuffled<unzipped<0>>(first, b);
        b = shuffled<unzipped<1>>(first, b);
    }
}

/// The twiddles of `Period` nodes from `node` on, over and over.
template <std::size_t Period = 1>
Complexes twiddles(const Transform& t, std::size_t node) noexcept {
    if constexpr (Period == 1) {
        return {t.cosines[node] - Floats{}, t.sines[node] - Floats{}};
    } else {
        const Complexes run{load<Floats>(t.cosines + node), load<Floats>(t.sines + node)};
        return shuffled<repeated<Period>>(run, run);
    }
}

/// Between a node of four vectors and its leaves, in registers.
template <Way To>
void leaves_of_four(const Transform& t, std::size_t node, float* data) noexcept {
    constexpr std::size_t levels = std::bit_width(lanes);
    std::array<Complexes, 4> v;
    unrolled<4>([&](auto i) { v[i] = load_bins(data + i * lanes, t.size); });
    in_turn<To, 1 + 2 * levels>([&](auto stage) {
        unrolled<2>([&](auto half) {
            if constexpr (stage() == 0) {
                butterfly<To>(v[half], v[half + 2], twiddles(t, node));
            } else if constexpr (stage() % 2 == 1) {
                constexpr std::size_t nodes = std::size_t{1} << (stage() / 2);
                butterfly<To>(v[2 * half], v[2 * half + 1],
                              twiddles<nodes>(t, (2 * node + half) * nodes));
            } else {
                zip<To>(v[2 * half], v[2 * half + 1]);
            }
        });
    });
    unrolled<4>([&](auto i) { store_bins(data + i * lanes, t.size, v[i]); });
}

/// Between a node and its `Parts` parts, two or four, for `count` values of each from `data` on.
template <Way To, std::size_t Parts>
void split(const Transform& t, std::size_t node, float* data, std::size_t part_size,
           std::size_t count) noexcept {
    const std::array turns{twiddles(t, node), twiddles(t, 2 * node), twiddles(t, 2 * node + 1)};
    for (float* at = data; at != data + count; at += lanes) {
        std::array<Complexes, Parts> v;
        unrolled<Parts>([&](auto i) { v[i] = load_bins(at + i * part_size, t.size); });
        in_turn<To, Parts / 2>([&](auto level) {
            unrolled<Parts / 2>([&](auto i) {
                if constexpr (level() == 0) {
                    butterfly<To>(v[i], v[i + Parts / 2], turns[0]);
                } else {
                    butterfly<To>(v[2 * i], v[2 * i + 1], turns[1 + i]);
                }
            });
        });
        unrolled<Parts>([&](auto i) { store_bins(at + i * part_size, t.size, v[i]); });
    }
}

/// Between a node of `Size` values and its leaves.
template <Way To, std::size_t Size>
void leaves(const Transform& t, std::size_t node, float* data) noexcept {
    if constexpr (Size == 4 * lanes) {
        leaves_of_four<To>(t, node, data);
    } else {
        constexpr std::size_t parts = Size >= 16 * lanes ? 4 : 2;
        in_turn<To, 2>([&](auto stage) {
            if constexpr (stage() == 0) {
                split<To, parts>(t, node, data, Size / parts, Size / parts);
            } else {
                for (std::size_t i = 0; i < parts; ++i) {
                    leaves<To, Size / parts>(t, parts * node + i, data + i * Size / parts);
                }
            }
        });
    }
}

/// Splits the nodes of 2^`level` chunks.
template <Way To, std::size_t Parts>
void split_nodes(const Transform& t, std::size_t level, Chunks chunks) noexcept {
    const std::size_t node_size = chunk << level;
    for (std::size_t at = chunks.first; at < chunks.last;) {
        const std::size_t index = at >> level;
        const std::size_t end = std::min(chunks.last, (index + 1) << level);
        float* data = t.data + index * node_size + (at - (index << level)) * (chunk / Parts);
        split<To, Parts>(t, (t.size / chunk >> level) + index, data, node_size / Parts,
                         (end - at) * (chunk / Parts));
        at = end;
    }
}

// Takes the transform by value, so that no store to the data can seem to change it.
template <Way To>
[[gnu::flatten]] void run_pass(const Transform t, std::size_t from_leaves, Chunks chunks) noexcept {
    const std::size_t level = 2 * from_leaves;
    if (level == 0) {
        for (std::size_t i = chunks.first; i < chunks.last; ++i) {
            leaves<To, chunk>(t, t.size / chunk + i, t.data + i * chunk);
        }
    } else if (chunk << level <= t.size) {
        split_nodes<To, 4>(t, level, chunks);
    } else {
        split_nodes<To, 2>(t, level - 1, chunks);
    }
}

template <Way To>
void transform(const Transform& t, Chunks chunks) noexcept {
    const std::size_t each = t.size / chunk;
    for (std::size_t pass = chunks.first >> std::countr_zero(each); pass * each < chunks.last;
         ++pass) {
        const std::size_t start = pass * each;
        run_pass<To>(t, To == Way::forward ? t.passes() - 1 - pass : pass,
                     {std::max(chunks.first, start) - start, std::min(chunks.last - start, each)});
    }
}

} // namespace maxflat::linear::MAXFLAT_KERNEL
