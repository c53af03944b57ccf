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

double position_on(FrequencyAxis axis, double frequency_hz) {
    return std::clamp(axis.position(frequency_hz), 0.0, 1.0);
}

/// A split's handle sits on the louder of its two bands: where they cross, at equal levels.
std::vector<Point> handles_of(const Graph& graph) {
    const Settings& settings = graph.parameters.settings;
    if (graph.bands.empty()) {
        return {graph.on_curve(position_on(graph.frequencies, settings[ControlId::frequency]))};
    }
    std::vector<Point> handles;
    for (std::size_t split = 0; split + 1 < graph.bands.size(); ++split) {
        const double x = position_on(graph.frequencies, settings[split_controls[split].frequency]);
        handles.push_back({x, std::max(trace_at(graph.bands[split].magnitude_db, x),
                                       trace_at(graph.bands[split + 1].magnitude_db, x))});
    }
    return handles;
}

} // namespace

Graph::Graph(const Parameters& from, std::optional<ValueAxis> previous)
    : curve(curve_of(from.kind, switched_on(from.settings), from.rate_hz)),
      is_resolved(curve->is_resolved()), parameters(from),
      frequencies(FrequencyAxis::for_rate(from.rate_hz)),
      magnitude_db(trace_magnitude(*curve, frequencies, from.columns)),
      ideal_db(is_linear(from.kind) ? trace_ideal(*curve, frequencies, from.columns) : Trace{}),
      bands(trace_bands(*curve, from.kind, from.settings, from.rate_hz, from.columns)),
      handles(handles_of(*this)) {
    const Trace& intended_db = ideal_db.empty() ? magnitude_db : ideal_db;
    gain_axis = is_crossover(from.kind) ? crossover_gain_axis(from.settings, intended_db, bands)
                                        : gain_axis_for(from.settings, intended_db);
    const auto was_on_scale = [&](Point handle) {
        return handle.y <= previous->top && handle.y >= previous->bottom();
    };
    if (from.dragging && previous && std::ranges::all_of(handles, was_on_scale)) {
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
        const std::vector<float> taps = curve->taps();
        impulse_scale = impulse_scale_for(taps, from.rate_hz);
        impulse = trace_impulse(taps, from.rate_hz, impulse_scale, from.columns);
    }
}

Point Graph::on_curve(double position) const {
    return {position, plotted_db(*curve, frequencies.hz_at(position))};
}

Point Graph::in_plot(Point point, Rect plot) const {
    return plot.at(point.x, std::clamp(gain_axis.position(point.y), 0.0, 1.0));
}

} // namespace maxflat::editor
