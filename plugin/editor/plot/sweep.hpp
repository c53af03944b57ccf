// Works out and shades the range of frequencies over which modulation can move the cutoff.
#pragma once

#include "editor/plot/axes.hpp"
#include "editor/plot/raster.hpp"

namespace maxflat::editor {

/// Whether any of the three depths is not 0.
[[nodiscard]] bool is_modulated(const Settings& settings);

/// Positions along the frequency axis, held to its ends.
struct SweepRange {
    double low;
    double high;

    [[nodiscard]] bool empty() const { return low >= high; }
};

/// Of the LFO and the envelope together, around where the keyboard has put the cutoff.
[[nodiscard]] SweepRange sweep_range(const Settings& settings, FrequencyAxis axis,
                                     double key_octaves = 0);

/// Green while the filter is on, grey while it is bypassed.
[[nodiscard]] Colour sweep_colour(const Settings& settings);

/// A faint band over the image's height, which stands on a bar of `bar_rows`.
void shade_sweep(Image image, const Settings& settings, SweepRange range, int bar_rows);

} // namespace maxflat::editor
