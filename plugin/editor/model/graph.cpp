#include "editor/model/graph.hpp"

#include "core/controls/relevance.hpp"
#include "editor/plot/plot.hpp"
#include "editor/plot/traces.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

/// Under this level the phase is of no interest, and between a stop band's zeros it jumps about.
double stop_band_db(const Settings& settings) {
    const bool has_floor = is_relevant(ControlId::rejection, settings);
    return settings[ControlId::level] + (has_floor ? 6 - settings[ControlId::rejection] : -120);
}

} // namespace

Graph::Graph(const Parameters& from, std::optional<ValueAxis> previous)
    : curve(curve_of(from.kind, switched_on(from.settings), from.rate_hz)),
      is_resolved(curve->is_resolved()), parameters(from),
      frequencies(FrequencyAxis::for_rate(from.rate_hz)),
      handle_position(
          std::clamp(frequencies.position(from.settings[ControlId::frequency]), 0.0, 1.0)),
      magnitude_db(trace_magnitude(*curve, frequencies, from.columns)),
      ideal_db(curve->taps().empty() ? Trace{} : trace_ideal(*curve, frequencies, from.columns)),
      gain_axis(gain_axis_for(from.settings, ideal_db.empty() ? magnitude_db : ideal_db)) {
    const double handle_db = plotted_db(*curve, frequencies.hz_at(handle_position));
    if (from.dragging && previous && handle_db <= previous->top &&
        handle_db >= previous->bottom()) {
        gain_axis = *previous;
    }
    const double floor_db = std::max(gain_axis.bottom(), stop_band_db(from.settings));
    if (from.overlay == Overlay::phase) {
        overlay = trace_phase(*curve, frequencies, magnitude_db, floor_db);
        overlay_axis = phase_axis;
    } else if (from.overlay == Overlay::delay) {
        overlay = trace_delay(*curve, frequencies, magnitude_db, floor_db);
        overlay_axis = axis_around(overlay);
    } else if (from.overlay == Overlay::impulse) {
        impulse_scale = impulse_scale_for(curve->taps(), from.rate_hz);
        impulse = trace_impulse(curve->taps(), from.rate_hz, impulse_scale, from.columns);
    }
}

Point Graph::on_curve(double position, Rect plot) const {
    const double db = plotted_db(*curve, frequencies.hz_at(position));
    return plot.at(position, std::clamp(gain_axis.position(db), 0.0, 1.0));
}

std::optional<VerticalDrag> vertical_drag_of(const Settings& settings) {
    if (is_relevant(ControlId::gain, settings)) {
        // Except on a band shelf's plateau, the handle sits at half the gain.
        return VerticalDrag{ControlId::gain, settings.type() == Type::bandshelf ? 1.0 : 2.0};
    }
    if (is_relevant(ControlId::resonance, settings)) {
        return VerticalDrag{ControlId::resonance, 1};
    }
    return std::nullopt;
}

ControlId wheel_control_of(const Settings& settings) {
    return is_relevant(ControlId::width, settings) ? ControlId::width : ControlId::order;
}

} // namespace maxflat::editor
