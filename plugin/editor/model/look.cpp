#include "editor/model/look.hpp"

#include "editor/analyser/meter.hpp"
#include "editor/model/steps.hpp"
#include "editor/model/wording.hpp"
#include "editor/plot/sweep.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

void show_entry(Look& look, const Scene& scene, std::optional<ControlId> id) {
    if (scene.entry && scene.entry->id == id) {
        look.entry = scene.entry;
        look.refused = !scene.error.empty();
    }
}

void show_control(Look& look, const Scene& scene) {
    const Widget& widget = look.widget;
    const Settings& settings = scene.settings;
    const Control& spec = control(widget.id);
    look.dimmed = is_dimmed(widget.id, settings);
    if (widget.kind == Kind::type) {
        look.lit = static_cast<int>(settings.type()) == widget.value;
    } else if (spec.scale == Scale::toggle) {
        look.text = short_name(widget.id);
        look.lit = settings[widget.id] != 0;
    } else {
        look.text = value_text(widget.id, settings);
        look.position = position_of(spec, effective_value(widget.id, settings));
    }
    if (widget.id == ControlId::lfo_sync && settings[widget.id] == 0) {
        look.text = "No sync";
    }
    show_entry(look, scene, widget.id);
}

void show_preset(Look& look, const Scene& scene) {
    const PresetChoice& preset = scene.preset;
    look.text = preset.name.empty() ? "Presets" : preset.name;
    look.dimmed = preset.name.empty() || preset.settings != scene.settings;
    show_entry(look, scene, std::nullopt);
}

Wave wave_of(const Model& model) {
    const Settings& settings = model.scene.settings;
    Wave wave{settings.lfo_shape(), settings[ControlId::lfo_depth] < 0};
    if (model.activity && model.activity->lfo_hz <= fastest_shown_lfo_hz) {
        wave.cycles = model.activity->lfo_cycles;
    }
    if (!is_dimmed(ControlId::lfo_spread, settings)) {
        wave.spread_cycles = settings[ControlId::lfo_spread] / 360;
    }
    return wave;
}

std::string overlay_name(Overlay overlay) {
    if (overlay == Overlay::impulse) {
        return "Impulse";
    }
    return overlay == Overlay::phase ? "Phase" : "Delay";
}

} // namespace

Look look_of(const Widget& widget, const Model& model, double highest_peak_db) {
    const Scene& scene = model.scene;
    Look look{widget};
    look.hot = scene.hot == widget;
    look.lit = scene.open_menu == widget;
    look.is_on_a_card = scene.layout.is_on_a_card(widget.box.centre());
    switch (widget.kind) {
    case Kind::peak:
        look.text = highest_peak_db <= Meter::floor_db ? "\u2212\u221E dB"
                                                       : signed_text(highest_peak_db, 1) + " dB";
        look.lit = highest_peak_db > 0;
        break;
    case Kind::overlay:
        look.text = overlay_name(static_cast<Overlay>(widget.value));
        look.lit = scene.overlay() == static_cast<Overlay>(widget.value);
        break;
    case Kind::fold:
        look.text = "Modulation";
        look.lit = is_modulated(scene.settings);
        look.is_open = scene.layout.panes.modulation;
        break;
    case Kind::lfo_scope:
        look.lit = scene.settings[ControlId::lfo_depth] != 0;
        look.wave = wave_of(model);
        break;
    case Kind::envelope_meter:
        look.lit = scene.settings[ControlId::envelope_depth] != 0;
        look.position = std::clamp(model.activity.value_or(Activity{}).envelope, 0.0, 1.0);
        break;
    case Kind::preset_menu:
        show_preset(look, scene);
        break;
    case Kind::preset_step:
        break;
    default:
        show_control(look, scene);
    }
    return look;
}

} // namespace maxflat::editor
