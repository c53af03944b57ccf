// Cuts a piece of audio into segments of equal length, and lays them side by side in a vector's
// lanes.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/kernels/simd.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// Row i holds the i-th sample of every segment. The spare rows keep successive arrays of them from
/// lying nearly a page apart, where the processor would take one's loads for another's stores.
using Rows = std::array<Vector, max_segment + max_lanes>;

/// The lanes from `First` on, of `a` and of `b` in turn.
template <std::size_t First>
Vector zipped(Vector a, Vector b) noexcept {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
        return __builtin_shufflevector(a, b, (First + I / 2 + I % 2 * width)...);
    }
    (std::make_index_sequence<width>{});
}

struct Segments {
    /// The frame at which the first one starts, which may lie before the signal.
    std::ptrdiff_t start;
    std::size_t length;

    [[nodiscard]] std::ptrdiff_t end() const noexcept {
        return start + static_cast<std::ptrdiff_t>(width * length);
    }

    /// If a vector holds several whole segments, calls action(length), with that a constant.
    template <class Action>
    [[nodiscard]] bool for_short_length(Action action) const noexcept {
        bool is_short = false;
        unrolled<std::countr_zero(width)>([&](auto bits) {
            if (constexpr std::size_t count = 1U << bits; length == count) {
                action(std::integral_constant<std::size_t, count>{});
                is_short = true;
            }
        });
        return is_short;
    }

    void gather(const Signal& signal, Rows& rows) const noexcept {
        if (for_short_length([&](auto count) { gather_short<count>(signal, rows); })) {
            return;
        }
        for (std::size_t i = 0; i < length; i += width) {
            const double* corner = signal.data() + start + i;
            Tile tile;
            unrolled<width>([&](auto lane) { tile[lane] = load<Vector>(corner + lane * length); });
            transpose(tile);
            unrolled<width>([&](auto row) { rows[i + row] = tile[row]; });
        }
    }

    /// Last tile first, since what it holds beyond a segment's end lands on the next segment.
    void scatter(const Rows& rows, Signal& signal) const noexcept {
        if (for_short_length([&](auto count) { scatter_short<count>(rows, signal); })) {
            return;
        }
        for (std::size_t tiles = (length + width - 1) / width; tiles > 0; --tiles) {
            const std::size_t i = (tiles - 1) * width;
            double* corner = signal.data() + start + i;
            Tile tile;
            unrolled<width>([&](auto row) { tile[row] = rows[i + row]; });
            transpose(tile);
            unrolled<width>([&](auto lane) { store(corner + lane * length, tile[lane]); });
        }
    }

    /// Puts 0 for the samples that lie outside a signal of `frames`.
    void clip(Rows& rows, std::size_t frames) const noexcept {
        if (start >= 0 && end() <= static_cast<std::ptrdiff_t>(frames)) {
            return;
        }
        Vector frame = static_cast<double>(start) + lane_numbers() * static_cast<double>(length);
        for (std::size_t i = 0; i < length; ++i, frame += 1) {
            rows[i] = frame >= 0 && frame < static_cast<double>(frames) ? rows[i] : Vector{};
        }
    }

private:
    /// Tiles would overlap here, and a load that spans two recent stores has to wait for both. Each
    /// round puts the even samples before the odd ones.
    template <std::size_t Length>
    void gather_short(const Signal& signal, Rows& rows) const noexcept {
        std::array<Vector, Length> all;
        unrolled<Length>([&](auto i) { all[i] = load<Vector>(signal.data() + start + i * width); });
        unrolled<std::countr_zero(Length)>([&](auto) {
            unrolled<Length / 2>([&, before = all](auto i) {
                all[i] = pick<width, 0, 2>(before[2 * i], before[2 * i + 1]);
                all[Length / 2 + i] = pick<width, 1, 2>(before[2 * i], before[2 * i + 1]);
            });
        });
        unrolled<Length>([&](auto i) { rows[i] = all[i]; });
    }

    template <std::size_t Length>
    void scatter_short(const Rows& rows, Signal& signal) const noexcept {
        std::array<Vector, Length> all;
        unrolled<Length>([&](auto i) { all[i] = rows[i]; });
        unrolled<std::countr_zero(Length)>([&](auto) {
            unrolled<Length / 2>([&, before = all](auto i) {
                all[2 * i] = zipped<0>(before[i], before[Length / 2 + i]);
                all[2 * i + 1] = zipped<width / 2>(before[i], before[Length / 2 + i]);
            });
        });
        unrolled<Length>([&](auto i) { store(signal.data() + start + i * width, all[i]); });
    }
};

} // namespace maxflat::MAXFLAT_KERNEL
