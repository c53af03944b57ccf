// Kernel::move(): chooses between the two ways to run sections whose coefficients change at every
// sample.
#pragma once

#include "core/kernels/pipeline.hpp"
#include "core/kernels/segment_runner.hpp"

#include <algorithm>

namespace maxflat::MAXFLAT_KERNEL {

/// The shortest segments that cover the frames from `done` on, or else the longest there are.
/// Where there are knots they stand on the same grid, so that none crosses one.
inline Segments next_segments(const Motion& motion, std::size_t done, std::size_t frames) noexcept {
    const auto start = static_cast<std::ptrdiff_t>(done);
    if (!motion.is_interpolated()) {
        return {start, std::min((frames - done + width - 1) / width, max_segment)};
    }
    const auto early = [&](std::size_t length) { return (motion.position + done) & (length - 1); };
    std::size_t length = 1;
    while (length < std::min(motion.knot_frames, max_segment) &&
           width * length < early(length) + frames - done) {
        length *= 2;
    }
    return {start - static_cast<std::ptrdiff_t>(early(length)), length};
}

/// A pipeline has less to compute than a SegmentRunner, but no way to follow knots, and it takes as
/// long for one section as for a vector of them. So it gets the vectors that are more than half
/// full.
template <std::size_t... Index>
void move_channels(const Motion& motion, const Channel* channels, std::size_t frames) noexcept {
    const std::size_t size = motion.knots->size;
    const std::size_t piped = motion.is_interpolated() ? 0 : (size + width / 2 - 1) / width * width;
    if (piped > 0) {
        run_pipelines<Index...>(motion, piped, channels, frames);
    }
    for (std::size_t done = 0; done < frames && piped < size;) {
        const Segments segments = next_segments(motion, done, frames);
        if (motion.is_interpolated()) {
            run_segments<SplineCoefficients, sizeof...(Index)>(motion, 0, segments, channels,
                                                               frames);
        } else {
            run_segments<FixedCoefficients, sizeof...(Index)>(motion, piped, segments, channels,
                                                              frames);
        }
        done = static_cast<std::size_t>(segments.end());
    }
}

inline void move(const Motion& motion, const Channel* channels, std::size_t count,
                 std::size_t frames) noexcept {
    if (count == 1) {
        move_channels<0>(motion, channels, frames);
    } else {
        move_channels<0, 1>(motion, channels, frames);
    }
}

} // namespace maxflat::MAXFLAT_KERNEL
