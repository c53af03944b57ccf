#pragma once

#include "core/linear/grid.hpp"
#include "core/linear/ideal.hpp"
#include "core/linear/job.hpp"
#include "core/linear/layout.hpp"

namespace maxflat::linear {

/// Makes the taps of a recipe from the centre outwards: samples the magnitude, transforms it back,
/// fades the end out, and puts the response at 0 Hz right again. Safe on the audio thread.
class Taps {
public:
    Taps(const Recipe& recipe, double rate_hz, const Layout& layout) noexcept;

    /// The most that size() can be, at any resolution.
    static std::size_t largest_size(double rate_hz) noexcept;

    /// The blocks that the taps fill. A filter that dies away sooner takes fewer, and costs less.
    [[nodiscard]] std::size_t blocks() const noexcept { return blocks_; }
    [[nodiscard]] std::size_t length() const noexcept { return length_; }
    /// Of the transform.
    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    [[nodiscard]] const Ideal& ideal() const noexcept { return ideal_; }

    /// Leaves length() taps at the start of `work`, which has room for the transform. The first is
    /// half the centre tap, so that these and their mirror image add up to the filter.
    void write(const Kernel& kernel, const Grid& grid, float* work, Pacer& pacer) noexcept;

private:
    Ideal ideal_;
    std::size_t blocks_;
    std::size_t length_;
    std::size_t size_;
    double sum_ = 0;
    double shortfall_ = 0; // at 0 Hz
};

} // namespace maxflat::linear
