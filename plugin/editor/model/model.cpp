#include "editor/model/model.hpp"

#include "editor/model/menu.hpp"
#include "editor/model/notices.hpp"
#include "editor/plot/sweep.hpp"

#include <cmath>
#include <utility>

namespace maxflat::editor {
namespace {

constexpr double grab_radius = 13;

const Graph& up_to_date(std::unique_ptr<const Graph>& graph, const Graph::Parameters& parameters) {
    if (!graph || graph->parameters != parameters) {
        graph = std::make_unique<Graph>(parameters,
                                        graph ? std::optional(graph->gain_axis) : std::nullopt);
    }
    return *graph;
}

} // namespace

Graph::Parameters Model::graph_parameters() const {
    return {scene.setup.kind,
            scene.settings,
            scene.rate_hz,
            scene.overlay(),
            static_cast<int>(scene.layout.plot.width * scene.scale),
            scene.dragging_handle};
}

const Graph& Model::graph() {
    return up_to_date(graph_, graph_parameters());
}

const Graph& Model::modulated_graph(std::size_t channel) {
    const double octaves =
        channel == 0 ? scene.cutoff_shift.octaves : scene.cutoff_shift.right_octaves;
    if (octaves == 0) {
        return graph();
    }
    Graph::Parameters moved = graph_parameters();
    moved.settings.set(ControlId::frequency,
                       scene.settings[ControlId::frequency] * std::exp2(octaves));
    return up_to_date(modulated_graphs_.at(channel), moved);
}

Point Model::handle(std::size_t index) {
    const Graph& shown = graph();
    return shown.in_plot(shown.handles.at(index), scene.layout.plot);
}

/// Sideways distance counts most, as a handle moves sideways. Height only tells apart handles that
/// are at nearly one frequency.
int Model::nearest_handle(Point point) {
    const auto distance = [&](std::size_t index) {
        const Point centre = handle(index);
        const double height = std::min(std::abs(point.y - centre.y), grab_radius);
        return std::hypot(point.x - centre.x, height);
    };
    std::size_t nearest = 0;
    for (std::size_t index = 1; index < graph().handles.size(); ++index) {
        nearest = distance(index) < distance(nearest) ? index : nearest;
    }
    return static_cast<int>(nearest);
}

Widget Model::widget_at(Point point) {
    if (scene.open_menu) {
        for (const MenuItem& item : menu_of(scene, *scene.open_menu).items) {
            if (item.widget.box.contains(point)) {
                return item.widget;
            }
        }
        return {};
    }
    const int nearest = nearest_handle(point);
    const Point centre = handle(nearest);
    if (std::hypot(point.x - centre.x, point.y - centre.y) <= grab_radius) {
        return {.kind = Widget::Kind::handle, .value = nearest};
    }
    for (const Notice& notice : notices(scene, graph())) {
        if (notice.fix.box.contains(point)) {
            return notice.fix;
        }
    }
    if (scene.layout.plot.contains(point)) {
        return {.kind = Widget::Kind::plot, .box = scene.layout.plot, .value = nearest};
    }
    return scene.layout.widget_at(point);
}

void Model::update_layout(Size size) {
    const bool modulated = is_modulated(scene.settings);
    if (!std::exchange(was_modulated_, modulated) && modulated) {
        wants_modulation_ = true;
    }
    const Overlay overlay = scene.overlay();
    const Panes panes{.modulation = wants_modulation_,
                      .impulse = overlay == Overlay::impulse,
                      .overlay_scale = overlay == Overlay::phase || overlay == Overlay::delay,
                      .bands = scene.settings.bands()};
    const Rect window{0, 0, size.width, size.height};
    if (panes != scene.layout.panes || window != scene.layout.window) {
        scene.layout = Layout(size, scene.setup, panes);
        scene.open_menu.reset();
    }
}

void Model::advance(double seconds) {
    update_cutoff_shift();
    watch_envelope_source(seconds);
    for (Meter& meter : band_meters) {
        meter.update(seconds);
    }
}

void Model::watch_envelope_source(double seconds) {
    constexpr double silence = 1e-5;           // -100 dBFS
    constexpr double longest_rest_seconds = 2; // longer than the gap between two drum hits
    const EnvelopeSource source = scene.settings.envelope_source();
    bool is_missing = false;
    if (activity && scene.settings[ControlId::envelope_depth] != 0) {
        const bool follows_notes = source == EnvelopeSource::notes;
        has_had_a_note_ = follows_notes && (has_had_a_note_ || activity->envelope > 0);
        is_missing = follows_notes ? !has_had_a_note_
                                   : source == EnvelopeSource::sidechain &&
                                         activity->sidechain_peak < silence;
    }
    seconds_without_source_ = is_missing ? seconds_without_source_ + seconds : 0;
    scene.envelope_lacks_source = seconds_without_source_ > longest_rest_seconds;
}

void Model::update_cutoff_shift() {
    const Settings& settings = scene.settings;
    scene.cutoff_shift = {};
    if (activity && settings.enabled() && is_modulated(settings)) {
        scene.cutoff_shift = {activity->octaves, activity->right_octaves, activity->key_octaves};
        if (settings[ControlId::lfo_depth] != 0 && activity->lfo_hz > fastest_shown_lfo_hz) {
            scene.cutoff_shift.octaves = scene.cutoff_shift.right_octaves =
                activity->key_octaves + settings[ControlId::envelope_depth] * activity->envelope;
        }
    }
}

} // namespace maxflat::editor
