#include "editor/model/model.hpp"

#include <cmath>

namespace maxflat::editor {

const Graph& Model::graph() {
    const Graph::Source source{scene.settings, scene.rate_hz, scene.overlay(),
                               static_cast<int>(scene.layout.plot.width * scene.scale),
                               scene.dragging_handle};
    if (!graph_ || graph_->source != source) {
        graph_ = std::make_unique<Graph>(source,
                                         graph_ ? std::optional(graph_->gain_axis) : std::nullopt);
    }
    return *graph_;
}

Point Model::handle() {
    const Graph& shown = graph();
    return shown.on_curve(shown.handle_position, scene.layout.plot);
}

Widget Model::widget_at(Point point) {
    if (scene.open_menu) {
        for (const Widget& item : menu_items(scene.layout, *scene.open_menu)) {
            if (item.box.contains(point)) {
                return item;
            }
        }
        return {};
    }
    constexpr double grab_radius = 13;
    const Point centre = handle();
    if (std::hypot(point.x - centre.x, point.y - centre.y) <= grab_radius) {
        return {Widget::Kind::handle};
    }
    return scene.layout.widget_at(point);
}

} // namespace maxflat::editor
