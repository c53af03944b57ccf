#include "editor/model/widget_state.hpp"

#include "editor/model/bands.hpp"
#include "editor/model/steps.hpp"
#include "editor/model/wording.hpp"
#include "editor/plot/sweep.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

void show_entry(WidgetState& state, const Scene& scene, std::optional<ControlId> id) {
    if (scene.entry && scene.entry->id == id) {
        state.entry = scene.entry;
        state.refused = !scene.error.empty();
    }
}

void show_control(WidgetState& state, const Scene& scene) {
    const Widget& widget = state.widget;
    const Settings& settings = scene.settings;
    const Control& spec = control(widget.id);
    state.dimmed = is_dimmed(widget.id, settings);
    if (widget.kind == Kind::choice) {
        state.text = std::to_string(widget.value);
        state.lit = static_cast<int>(settings[widget.id]) == widget.value;
    } else if (spec.scale == Scale::toggle) {
        state.text = short_name(widget.id);
        state.lit = settings[widget.id] != 0;
    } else {
        state.text = value_text(widget.id, settings, scene.setup.kind);
        state.position = position_of(spec, effective_value(widget.id, settings, scene.setup.kind));
    }
    if (widget.kind == Kind::field) {
        const bool is_in_plot =
            scene.hovered.kind == Kind::handle || scene.hovered.kind == Kind::plot;
        state.lit = is_in_plot && split_of(widget.id) == scene.last_handle;
    }
    if (widget.id == ControlId::lfo_sync && settings[widget.id] == 0) {
        state.text = "No sync";
    }
    show_entry(state, scene, widget.id);
}

void show_preset(WidgetState& state, const Scene& scene) {
    const PresetChoice& preset = scene.preset;
    state.text = preset.name.empty() ? "Presets" : preset.name;
    state.dimmed = preset.name.empty() || preset.settings != scene.settings;
    show_entry(state, scene, std::nullopt);
}

void show_output(WidgetState& state, const Model& model, const Meter::Reading& sum_levels) {
    const Settings& settings = model.scene.settings;
    const auto output = static_cast<std::size_t>(state.widget.value);
    state.accent = output == 0 ? palette::sum : palette::bands.at(output - 1);
    if (state.widget.kind == Kind::output_heading) {
        state.text = output_name(output);
        state.detail = output_summary(settings, output);
        state.dimmed = output > 0 && !is_audible(settings, output - 1);
    } else {
        const Meter::Reading& levels =
            output == 0 ? sum_levels : model.band_meters.at(output - 1).reading();
        state.position = 1 - dbfs_axis.position(std::ranges::max(levels.bars_db));
        state.lit = levels.clipped();
    }
}

Colour accent_of(const Widget& widget, const Scene& scene) {
    if (widget.kind == Kind::peak ||
        std::ranges::count(band_controls, widget.id, &BandControls::mute) > 0) {
        return palette::alarm;
    }
    if (widget.kind == Kind::overlay) {
        return palette::overlay;
    }
    if (is_crossover(scene.setup.kind) && widget.kind != Kind::power) {
        const auto band =
            widget.id == ControlId::mono_bass ? std::optional<std::size_t>(0) : band_of(widget.id);
        return band ? palette::bands.at(*band) : palette::sum;
    }
    return scene.layout.is_on_a_card(widget.box.centre()) || widget.kind == Kind::modulation_button
               ? palette::modulation
               : palette::curve;
}

LfoWave wave_of(const Model& model) {
    const Settings& settings = model.scene.settings;
    LfoWave wave{settings.lfo_shape(), settings[ControlId::lfo_depth] < 0};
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

WidgetState state_of(const Widget& widget, const Model& model,
                     const Meter::Reading& output_levels) {
    const double highest_peak_db = output_levels.highest_db;
    const Scene& scene = model.scene;
    WidgetState state{widget};
    state.hovered = scene.hovered == widget;
    state.lit = scene.open_menu == widget;
    state.is_on_a_card = scene.layout.is_on_a_card(widget.box.centre());
    state.accent = accent_of(widget, scene);
    switch (widget.kind) {
    case Kind::peak:
        state.text = highest_peak_db <= Meter::floor_db ? "\u2212\u221E dB"
                                                        : signed_text(highest_peak_db, 1) + " dB";
        state.lit = highest_peak_db > 0;
        break;
    case Kind::overlay:
        state.text = overlay_name(static_cast<Overlay>(widget.value));
        state.lit = scene.overlay() == static_cast<Overlay>(widget.value);
        break;
    case Kind::modulation_button:
        state.text = "Modulation";
        state.lit = is_modulated(scene.settings);
        state.is_open = scene.layout.panes.modulation;
        break;
    case Kind::lfo_scope:
        state.lit = scene.settings[ControlId::lfo_depth] != 0;
        state.wave = wave_of(model);
        break;
    case Kind::envelope_meter:
        state.lit = scene.settings[ControlId::envelope_depth] != 0;
        state.position = std::clamp(model.activity.value_or(Activity{}).envelope, 0.0, 1.0);
        break;
    case Kind::preset_menu:
        show_preset(state, scene);
        break;
    case Kind::output_heading:
    case Kind::output_meter:
        show_output(state, model, output_levels);
        break;
    case Kind::preset_step:
        break;
    default:
        show_control(state, scene);
    }
    return state;
}

} // namespace maxflat::editor
