#include "editor/paint/picture.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace maxflat::editor {

Picture::Picture(int width, int height, const Scene& scene)
    : canvas_(width, height, scene.scale), painted_{0, height},
      looks_(scene.layout.widgets.size()) {
    paint_frame(canvas_, scene.layout);
}

Rows Picture::update(Model& model, const Analyser& analyser, bool audio_moved) {
    const Scene& scene = model.scene;
    if (audio_moved || scene_ != scene) {
        graph_view_.paint(canvas_, scene, model.graph(), analyser);
        mark(scene.layout.graph);
        update_widgets(scene, analyser.levels().highest_db);
        update_text(scene, model.graph());
        scene_ = scene;
    }
    return std::exchange(painted_, {});
}

void Picture::update_widgets(const Scene& scene, double highest_peak_db) {
    for (std::size_t i = 0; i < looks_.size(); ++i) {
        const Look look = look_of(scene.layout.widgets[i], scene, highest_peak_db);
        if (std::exchange(looks_[i], look) != look) {
            repaint(look.widget.box, [&] { paint_widget(canvas_, look); });
        }
    }
}

void Picture::update_text(const Scene& scene, const Graph& graph) {
    const Readout now = readout(scene, graph);
    if (std::exchange(readout_, now) != now) {
        repaint(scene.layout.readout, [&] { paint_readout(canvas_, scene.layout.readout, now); });
    }
    const HintLine line{scene.error.empty() ? hint(scene) : scene.error, !scene.error.empty()};
    if (std::exchange(hint_, line) != line) {
        repaint(scene.layout.hint, [&] { paint_hint(canvas_, scene.layout.hint, line); });
    }
}

void Picture::repaint(Rect box, const std::function<void()>& paint) {
    canvas_.clip(box);
    canvas_.fill(box, palette::panel);
    paint();
    canvas_.unclip();
    mark(box);
}

void Picture::mark(Rect box) {
    const auto first = static_cast<int>(box.y * canvas_.scale());
    const auto end = static_cast<int>(std::ceil(box.bottom() * canvas_.scale()));
    painted_ = {painted_.empty() ? first : std::min(first, painted_.first),
                std::min(std::max(end, painted_.end), image().height)};
}

} // namespace maxflat::editor
