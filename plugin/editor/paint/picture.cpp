#include "editor/paint/picture.hpp"

#include "editor/paint/buttons.hpp"
#include "editor/paint/knob.hpp"
#include "editor/paint/sources.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace maxflat::editor {
namespace {

void paint_widget(Canvas& canvas, const Look& look) {
    switch (look.widget.kind) {
    case Widget::Kind::knob:
        return paint_knob(canvas, look);
    case Widget::Kind::lfo_scope:
        return paint_lfo_scope(canvas, look);
    case Widget::Kind::envelope_meter:
        return paint_envelope_meter(canvas, look);
    default:
        return paint_button(canvas, look);
    }
}

bool moves_by_itself(const Widget& widget) {
    return widget.kind == Widget::Kind::lfo_scope || widget.kind == Widget::Kind::envelope_meter;
}

} // namespace

Picture::Picture(int width, int height, const Scene& scene)
    : canvas_(width, height, scene.scale), painted_{0, height},
      looks_(scene.layout.widgets.size()) {
    paint_frame(canvas_, scene.layout);
}

Rows Picture::update(Model& model, const Analyser& analyser, bool audio_moved) {
    const Scene& scene = model.scene;
    const bool changed = audio_moved || scene_ != scene;
    if (changed) {
        uncover();
        graph_view_.paint(canvas_, model, analyser);
        mark(scene.layout.graph);
        update_text(scene, model.graph());
        scene_ = scene;
    }
    for (std::size_t i = 0; i < looks_.size(); ++i) {
        if (const Widget& widget = scene.layout.widgets[i]; changed || moves_by_itself(widget)) {
            update_widget(looks_[i], look_of(widget, model, analyser.levels().highest_db));
        }
    }
    if (scene.open_menu && !popup_.is_shown()) {
        mark(popup_.show(canvas_, menu_of(scene, *scene.open_menu), scene.hot));
    }
    return std::exchange(painted_, {});
}

void Picture::update_widget(Look& painted, const Look& look) {
    if (painted != look) {
        painted = look;
        repaint(look.widget.box, look.is_on_a_card ? palette::card : palette::panel,
                [&] { paint_widget(canvas_, look); });
    }
}

void Picture::update_text(const Scene& scene, const Graph& graph) {
    const Layout& layout = scene.layout;
    const Type type = scene.settings.type();
    if (!scene_ || scene_->settings.type() != type) {
        repaint(layout.type_name, palette::panel,
                [&] { paint_type_name(canvas_, layout.type_name, type); });
    }
    const Readout now = readout(scene, graph);
    if (std::exchange(readout_, now) != now) {
        repaint(layout.readout, palette::panel,
                [&] { paint_readout(canvas_, layout.readout, now); });
    }
    const HintLine line{scene.error.empty() ? hint(scene) : scene.error, !scene.error.empty()};
    if (std::exchange(hint_, line) != line) {
        repaint(layout.hint, palette::panel, [&] { paint_hint(canvas_, layout.hint, line); });
    }
}

void Picture::repaint(Rect box, Colour ground, const std::function<void()>& paint) {
    uncover();
    canvas_.clip(box);
    canvas_.fill(box, ground);
    paint();
    canvas_.unclip();
    mark(box);
}

void Picture::uncover() {
    if (popup_.is_shown()) {
        mark(popup_.hide(canvas_));
    }
}

void Picture::mark(Rect box) {
    const auto first = static_cast<int>(box.y * canvas_.scale());
    const auto end = static_cast<int>(std::ceil(box.bottom() * canvas_.scale()));
    painted_ = {painted_.empty() ? first : std::min(first, painted_.first),
                std::min(std::max(end, painted_.end), image().height)};
}

} // namespace maxflat::editor
