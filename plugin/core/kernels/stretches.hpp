// A run of samples cut into stretches of equal length, which lie side by side in the lanes.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/kernels/simd.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// Row i holds the i-th sample of every stretch. The spare rows keep successive arrays of them from
/// lying nearly a page apart, where the processor would take one's loads for another's stores.
using Rows = std::array<Vector, max_stretch + max_lanes>;

struct Stretches {
    /// The frame at which the first one starts, which may lie before the signal.
    std::ptrdiff_t start;
    std::size_t length;

    [[nodiscard]] std::ptrdiff_t end() const noexcept {
        return start + static_cast<std::ptrdiff_t>(width * length);
    }

    void gather(const Signal& signal, Rows& rows) const noexcept {
        std::size_t i = 0;
        do {
            const double* corner = signal.data() + start + i;
            Tile tile;
            unrolled<width>([&](auto lane) { tile[lane] = load<Vector>(corner + lane * length); });
            transpose(tile);
            unrolled<width>([&](auto row) { rows[i + row] = tile[row]; });
            i += width;
        } while (i < length);
    }

    /// Last tile first, since what it holds beyond a stretch's end lands on the next stretch.
    void scatter(const Rows& rows, Signal& signal) const noexcept {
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
};

} // namespace maxflat::MAXFLAT_KERNEL
