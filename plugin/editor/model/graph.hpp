// The response curves that the editor draws for one set of control values, and their scales.
#pragma once

#include "core/curves.hpp"
#include "editor/model/layout.hpp"
#include "editor/plot/axes.hpp"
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

    /// In a drag the `previous` dB scale stays for as long as the handle is on it.
    Graph(const Parameters& from, std::optional<ValueAxis> previous);

    /// The point of the curve at this position along the frequency axis, kept inside `plot`.
    [[nodiscard]] Point on_curve(double position, Rect plot) const;

    [[nodiscard]] Scales scales() const {
        return {frequencies, gain_axis, parameters.overlay, overlay_axis, impulse_scale};
    }

    std::unique_ptr<const Curve> curve;
    bool is_resolved;
    Parameters parameters;
    FrequencyAxis frequencies;
    double handle_position;
    Trace magnitude_db;
    Trace ideal_db; ///< Empty for a filter that is always what was asked for.
    ValueAxis gain_axis;
    Trace overlay;
    ValueAxis overlay_axis;
    ImpulseScale impulse_scale;
    Trace impulse;
};

/// What dragging the handle up and down changes, and by how many dB for each dB on the graph.
struct VerticalDrag {
    ControlId id;
    double ratio;
};
[[nodiscard]] std::optional<VerticalDrag> vertical_drag_of(const Settings& settings);

/// What the wheel changes over the graph.
[[nodiscard]] ControlId wheel_control_of(const Settings& settings);

} // namespace maxflat::editor
