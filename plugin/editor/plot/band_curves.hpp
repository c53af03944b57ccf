// Traces and draws the response of each band of a crossover, for the editor and the inline display.
#pragma once

#include "core/controls/bands.hpp"
#include "core/curves.hpp"
#include "editor/plot/axes.hpp"
#include "editor/plot/raster.hpp"

namespace maxflat::editor {

struct BandTrace {
    /// As if the band were not muted, so that it can be set while it is silent.
    Trace magnitude_db;
    /// Empty unless a linear-phase band is far from its ideal.
    Trace ideal_db;
    bool is_audible;
};
using BandTraces = std::vector<BandTrace>;

/// One for each band in use, from the lowest; none for a filter. `sum` is the curve_of() the same
/// kind, settings and rate.
[[nodiscard]] BandTraces trace_bands(const Curve& sum, FilterKind kind, const Settings& settings,
                                     double rate_hz, int columns);

/// A dB scale that holds the sum and every band, and moves with `volume`.
[[nodiscard]] ValueAxis crossover_gain_axis(const Settings& settings, const Trace& sum_db,
                                            const BandTraces& bands);

/// Tints the area under each audible band.
void shade_bands(Image image, const BandTraces& bands, ValueAxis axis, double alpha);

/// A silent band's line is thin and faint, as is an ideal one.
void stroke_bands(Image image, const BandTraces& bands, ValueAxis axis, double width);

} // namespace maxflat::editor
