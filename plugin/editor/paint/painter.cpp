#include "editor/paint/painter.hpp"

#include "editor/paint/buttons.hpp"
#include "editor/paint/knob.hpp"
#include "editor/paint/modulation_displays.hpp"
#include "editor/paint/output_strip.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace maxflat::editor {
namespace {

void paint_widget(Canvas& canvas, const WidgetState& state) {
    switch (state.widget.kind) {
    case Widget::Kind::knob:
        return paint_knob(canvas, state);
    case Widget::Kind::lfo_scope:
        return paint_lfo_scope(canvas, state);
    case Widget::Kind::envelope_meter:
        return paint_envelope_meter(canvas, state);
    case Widget::Kind::output_heading:
        return paint_output_heading(canvas, state);
    case Widget::Kind::output_meter:
        return paint_output_meter(canvas, state);
    default:
        return paint_button(canvas, state);
    }
}

bool moves_by_itself(const Widget& widget) {
    return widget.kind == Widget::Kind::lfo_scope || widget.kind == Widget::Kind::envelope_meter ||
           widget.kind == Widget::Kind::output_meter;
}

} // namespace

Painter::Painter(int width, int height, const Scene& scene)
    : canvas_(width, height, scene.scale), painted_{0, height},
      widget_states_(scene.layout.widgets.size()) {
    paint_background(canvas_, scene.layout);
}

PixelRows Painter::update(Model& model, const Analyser& analyser, bool audio_moved) {
    const Scene& scene = model.scene;
    const bool changed = audio_moved || scene_ != scene;
    if (changed) {
        hide_popup();
        graph_view_.paint(canvas_, model, analyser);
        mark_painted(scene.layout.graph);
        update_text(scene, model.graph());
        scene_ = scene;
    }
    for (std::size_t i = 0; i < widget_states_.size(); ++i) {
        if (const Widget& widget = scene.layout.widgets[i]; changed || moves_by_itself(widget)) {
            update_widget(widget_states_[i], state_of(widget, model, analyser.levels()));
        }
    }
    if (scene.open_menu && !popup_.is_shown()) {
        mark_painted(popup_.show(canvas_, menu_of(scene, *scene.open_menu), scene.hovered));
    }
    return std::exchange(painted_, {});
}

void Painter::update_widget(WidgetState& painted, const WidgetState& state) {
    if (painted != state) {
        painted = state;
        repaint(state.widget.box, state.is_on_a_card ? palette::card : palette::panel,
                [&] { paint_widget(canvas_, state); });
    }
}

void Painter::update_text(const Scene& scene, const Graph& graph) {
    const Layout& layout = scene.layout;
    const FilterKind kind = scene.setup.kind;
    if (!scene_ || type_name(*scene_) != type_name(scene)) {
        repaint(layout.type_name, palette::panel,
                [&] { paint_type_name(canvas_, layout.type_name, type_name(scene)); });
    }
    const Readout now = readout(scene, graph);
    if (std::exchange(readout_, now) != now) {
        repaint(layout.readout, palette::panel,
                [&] { paint_readout(canvas_, layout.readout, now, kind); });
    }
    const HintLine line{scene.error.empty() ? hint(scene) : scene.error, !scene.error.empty()};
    if (std::exchange(hint_, line) != line) {
        repaint(layout.hint, palette::panel, [&] { paint_hint(canvas_, layout.hint, line, kind); });
    }
}

void Painter::repaint(Rect box, Colour background, const std::function<void()>& paint) {
    hide_popup();
    canvas_.clip(box);
    canvas_.fill(box, background);
    paint();
    canvas_.unclip();
    mark_painted(box);
}

void Painter::hide_popup() {
    if (popup_.is_shown()) {
        mark_painted(popup_.hide(canvas_));
    }
}

void Painter::mark_painted(Rect box) {
    const auto first = static_cast<int>(box.y * canvas_.scale());
    const auto end = static_cast<int>(std::ceil(box.bottom() * canvas_.scale()));
    painted_ = {painted_.empty() ? first : std::min(first, painted_.first),
                std::min(std::max(end, painted_.end), image().height)};
}

} // namespace maxflat::editor
