#include "editor/model/model.hpp"

#include "editor/model/menu.hpp"
#include "editor/model/notices.hpp"
#include "editor/plot/sweep.hpp"

#include <cmath>
#include <utility>

namespace maxflat::editor {
namespace {

const Graph& refreshed(std::unique_ptr<const Graph>& graph, const Graph::Source& source) {
    if (!graph || graph->source != source) {
        graph =
            std::make_unique<Graph>(source, graph ? std::optional(graph->gain_axis) : std::nullopt);
    }
    return *graph;
}

} // namespace

Graph::Source Model::source() const {
    return {scene.outfit.kind,
            scene.settings,
            scene.rate_hz,
            scene.overlay(),
            static_cast<int>(scene.layout.plot.width * scene.scale),
            scene.dragging_handle};
}

const Graph& Model::graph() {
    return refreshed(graph_, source());
}

const Graph& Model::heard_graph(std::size_t channel) {
    const double octaves = channel == 0 ? scene.motion.octaves : scene.motion.right_octaves;
    if (octaves == 0) {
        return graph();
    }
    Graph::Source moved = source();
    moved.settings.set(ControlId::frequency,
                       scene.settings[ControlId::frequency] * std::exp2(octaves));
    return refreshed(heard_graphs_.at(channel), moved);
}

Point Model::handle() {
    const Graph& shown = graph();
    return shown.on_curve(shown.handle_position, scene.layout.plot);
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
    constexpr double grab_radius = 13;
    const Point centre = handle();
    if (std::hypot(point.x - centre.x, point.y - centre.y) <= grab_radius) {
        return {Widget::Kind::handle};
    }
    for (const Notice& notice : notices(scene, graph())) {
        if (notice.remedy.box.contains(point)) {
            return notice.remedy;
        }
    }
    return scene.layout.widget_at(point);
}

void Model::arrange(Size size) {
    const bool modulated = is_modulated(scene.settings);
    if (!std::exchange(was_modulated_, modulated) && modulated) {
        wants_modulation_ = true;
    }
    const Panes panes{wants_modulation_, scene.overlay() == Overlay::impulse};
    const Rect window{0, 0, size.width, size.height};
    if (panes != scene.layout.panes || window != scene.layout.window) {
        scene.layout = Layout(size, scene.outfit, panes);
        scene.open_menu.reset();
    }
}

void Model::follow_activity() {
    const Settings& settings = scene.settings;
    scene.motion = {};
    if (activity && settings.enabled() && is_modulated(settings)) {
        scene.motion = {activity->octaves, activity->right_octaves, activity->key_octaves};
        if (settings[ControlId::lfo_depth] != 0 && activity->lfo_hz > fastest_shown_lfo_hz) {
            scene.motion.octaves = scene.motion.right_octaves =
                activity->key_octaves + settings[ControlId::envelope_depth] * activity->envelope;
        }
    }
}

} // namespace maxflat::editor
