// Designs the impulse response of a linear-phase filter.
#pragma once

#include "core/engines/linear/fft_tables.hpp"
#include "core/engines/linear/ideal_response.hpp"
#include "core/engines/linear/job.hpp"
#include "core/engines/linear/partition.hpp"

namespace maxflat::linear {

/// Makes the taps of a spec from the centre outwards: samples the magnitude, transforms it back,
/// fades the end out, and puts the response at 0 Hz right again. Safe on the audio thread.
class Taps {
public:
    Taps(std::span<const FilterSpec> series, double rate_hz, const Partition& partition) noexcept;

    /// The most that size() can be, at any resolution.
    static std::size_t largest_size(double rate_hz) noexcept;

    /// The blocks that the taps fill. A filter that dies away sooner takes fewer, and costs less.
    [[nodiscard]] std::size_t blocks() const noexcept { return blocks_; }
    [[nodiscard]] std::size_t length() const noexcept { return length_; }
    /// Of the transform.
    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    [[nodiscard]] const IdealResponse& ideal() const noexcept { return ideal_; }

    /// Leaves length() taps at the start of `work`, which has room for the transform. The first is
    /// half the centre tap, so that these and their mirror image add up to the filter.
    void write(const Kernel& kernel, const FftTables& tables, float* work, Pacer& pacer) noexcept;

private:
    IdealResponse ideal_;
    std::size_t blocks_;
    std::size_t length_;
    std::size_t size_;
    double sum_ = 0;
    double shortfall_ = 0; // at 0 Hz
};

} // namespace maxflat::linear
