// The modulation of one channel's cutoff, sample by sample.
#pragma once

#include "core/kernels/kernel.hpp"

namespace maxflat {

/// How many octaves the modulation moves one channel's cutoff. It is always known one sample ahead,
/// since the sections' states advance towards the next sample's tuning.
struct Sweep {
    /// At the first sample that has not been run.
    double next = 0;
    /// For the samples after a piece's first; see octaves().
    Signal later;

    /// Once the piece is drawn: for each of its samples, and one more.
    [[nodiscard]] const double* octaves() const noexcept { return later.data() - 1; }
};

} // namespace maxflat
