// The response curves that the editor draws for one set of control values, and their scales.
#pragma once

#include "core/curves.hpp"
#include "editor/model/layout.hpp"
#include "editor/plot/axes.hpp"
#include "editor/plot/band_curves.hpp"
#include "editor/plot/impulse.hpp"

#include <optional>

namespace maxflat::editor {

struct Scales {
    FrequencyAxis frequencies;
    ValueAxis gain;
    Overlay overlay;
    ValueAxis overlay_axis;
    ImpulseScale impulse;

    bool operator==(const Scales&) const = default;
};

struct Graph {
    struct Parameters {
        FilterKind kind;
        Settings settings;
        double rate_hz;
        Overlay overlay;
        int columns;
        bool dragging;

        bool operator==(const Parameters&) const = default;
    };

    /// In a drag the `previous` dB scale stays for as long as the handles are on it.
    Graph(const Parameters& from, std::optional<ValueAxis> previous);

    /// The point of the curve at this position along the frequency axis, in dB.
    [[nodiscard]] Point on_curve(double position) const;

    /// Where such a point lies in `plot`, kept inside it.
    [[nodiscard]] Point in_plot(Point point, Rect plot) const;

    [[nodiscard]] Scales scales() const {
        return {frequencies, gain_axis, parameters.overlay, overlay_axis, impulse_scale};
    }

    std::unique_ptr<const Curve> curve; ///< Of a crossover, the sum.
    bool is_resolved;
    Parameters parameters;
    FrequencyAxis frequencies;

    Trace magnitude_db;
    Trace ideal_db; ///< Empty for a filter that is always what was asked for.
    BandTraces bands;
    ValueAxis gain_axis;
    std::vector<Point> handles; ///< Along the frequency axis, and in dB.
    Trace overlay;
    ValueAxis overlay_axis;
    ImpulseScale impulse_scale;
    Trace impulse;
};

} // namespace maxflat::editor
