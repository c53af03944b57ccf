// One choice of switches for a linear-phase filter or crossover, and what it adds to a knot.
#pragma once

#include "core/engines/linear/knot.hpp"
#include "core/smoothing/glides.hpp"

namespace maxflat::linear {

struct Voice {
    Settings switches;
    Glides glides;

    /// Adds `share` of this voice as it is now. Its filters take the layers from `first` on.
    void add_to(Knot<FilterKind::linear_phase>& knot, std::size_t first, double share,
                std::size_t channels) const noexcept;

    /// With P(k) the first k splits' high-passes in series, and P(0) the dry signal, band k is
    /// P(k) - P(k + 1), and the top band is its P alone. So the bands add up to the dry signal,
    /// however roughly the Ps are designed.
    void add_to(Knot<FilterKind::linear_crossover>& knot, std::size_t first, double share,
                std::size_t channels) const noexcept;
};

} // namespace maxflat::linear
