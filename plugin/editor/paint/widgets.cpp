#include "editor/paint/widgets.hpp"

#include "core/relevance.hpp"
#include "editor/analyser/meter.hpp"
#include "editor/model/steps.hpp"
#include "editor/paint/icons.hpp"
#include "editor/paint/knob.hpp"

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

Colour ink(const Look& look, Colour accent) {
    if (look.dimmed) {
        return palette::dimmed;
    }
    if (look.lit) {
        return accent;
    }
    return look.hot ? palette::text : palette::label;
}

void paint_button_face(Canvas& canvas, const Look& look, Colour accent) {
    canvas.rounded(look.widget.box, look.hot ? palette::button_hot : palette::button);
    if (look.lit && !look.dimmed) {
        canvas.rounded(look.widget.box, accent.faded(0.1));
        canvas.outline(look.widget.box, accent.faded(0.6));
    }
}

/// A lamp on the left, and the text in the rest.
void paint_lamp_and_text(Canvas& canvas, const Look& look, Colour accent) {
    const Rect box = look.widget.box;
    canvas.disc({box.x + 13, box.centre().y}, 3.5, look.lit ? ink(look, accent) : palette::dimmed);
    canvas.text(look.text, {box.x + 22, box.y, box.width - 29, box.height},
                {12, ink(look, accent)});
}

void paint_menu_button(Canvas& canvas, const Look& look) {
    const Rect box = look.widget.box;
    double indent = 11;
    if (look.widget.id == ControlId::placement) {
        paint_stereo_icon(canvas, {box.x + 17, box.centre().y}, ink(look, palette::curve));
        indent = 31;
    }
    canvas.text(look.text, {box.x + indent, box.y, box.width - indent - 23, box.height},
                {13, look.dimmed ? palette::dimmed : palette::text, Align::left});
    paint_chevron(canvas, {box.right() - 14, box.centre().y}, ink(look, palette::curve));
}

Colour accent_of(Kind kind) {
    if (kind == Kind::peak) {
        return palette::alarm;
    }
    return kind == Kind::overlay ? palette::overlay : palette::curve;
}

void paint_button(Canvas& canvas, const Look& look) {
    const Widget& widget = look.widget;
    const Colour accent = accent_of(widget.kind);
    paint_button_face(canvas, look, accent);
    switch (widget.kind) {
    case Kind::power:
        return paint_power_icon(canvas, widget.box.centre(), ink(look, accent));
    case Kind::type:
        return paint_type_icon(canvas, widget.box.centre(), static_cast<Type>(widget.value),
                               ink(look, accent));
    case Kind::menu:
        return paint_menu_button(canvas, look);
    case Kind::overlay:
        canvas.text(look.text, widget.box.inset(4, 0), {12, ink(look, accent)});
        return;
    default:
        return paint_lamp_and_text(canvas, look, accent);
    }
}

Look look_of_control(Look look, const Scene& scene) {
    const Widget& widget = look.widget;
    const Settings& settings = scene.settings;
    const Control& spec = control(widget.id);
    look.dimmed = !is_relevant(widget.id, settings);
    if (widget.kind == Kind::type) {
        look.lit = static_cast<int>(settings.type()) == widget.value;
    } else if (spec.scale == Scale::toggle) {
        look.text = spec.name;
        look.lit = settings[widget.id] != 0;
    } else {
        look.text = value_text(widget.id, settings);
        look.position = position_of(spec, effective_value(widget.id, settings));
        look.lit = scene.open_menu == widget;
    }
    if (scene.entry && scene.entry->id == widget.id) {
        look.entry = scene.entry;
        look.refused = !scene.error.empty();
    }
    return look;
}

void paint_key(Canvas& canvas, Rect box, const std::string& name, Colour colour) {
    canvas.rounded({box.x, box.centre().y - 4, 8, 8}, colour);
    canvas.text(name, {box.x + 13, box.y, box.width - 13, box.height},
                {11, palette::label, Align::left});
}

} // namespace

Look look_of(const Widget& widget, const Scene& scene, double highest_peak_db) {
    Look look{widget, {}};
    look.hot = scene.hot == widget;
    if (widget.kind == Kind::peak) {
        const bool silent = highest_peak_db <= Meter::floor_db;
        look.text = (silent ? "\u2212\u221E" : signed_text(highest_peak_db, 1)) + " dB";
        look.lit = highest_peak_db > 0;
    } else if (widget.kind == Kind::overlay) {
        const auto overlay = static_cast<Overlay>(widget.value);
        look.text = overlay == Overlay::phase ? "Phase" : "Delay";
        look.lit = scene.overlay() == overlay;
    } else {
        return look_of_control(look, scene);
    }
    return look;
}

void paint_widget(Canvas& canvas, const Look& look) {
    if (look.widget.kind == Kind::knob) {
        paint_knob(canvas, look);
    } else {
        paint_button(canvas, look);
    }
}

void paint_frame(Canvas& canvas, const Layout& layout) {
    clear(canvas.image(), palette::panel);
    canvas.text("Maxflat", layout.title, {15, palette::text, Align::left, true});
    canvas.vertical_rule({layout.divider_x, layout.hint.y - 68}, 60, palette::button_hot);
    const Rect legend = layout.legend;
    paint_key(canvas, {legend.x + 14, legend.y, 36, legend.height}, "In",
              palette::input.faded(0.6));
    paint_key(canvas, {legend.x + 52, legend.y, 36, legend.height}, "Out", palette::output);
}

void paint_readout(Canvas& canvas, Rect box, const Readout& readout) {
    constexpr double type_width = 70;
    canvas.text(readout.type, {box.x + 6, box.y + 1, type_width - 6, box.height},
                {12, palette::label, Align::left});
    // Fixed columns, so that nothing dances while the numbers change.
    const double left = box.x + type_width + (box.width - type_width - 296) / 2;
    const auto column = [&](double x, double width) {
        return Rect{left + x, box.y, width, box.height};
    };
    canvas.text(readout.frequency, column(0, 72), {14, palette::text, Align::right});
    canvas.text(readout.note, column(78, 78), {12, palette::label});
    canvas.text(readout.gain, column(162, 66), {14, palette::curve, Align::left});
    canvas.text(readout.overlay, column(234, 62), {14, palette::overlay, Align::left});
}

void paint_hint(Canvas& canvas, Rect box, const HintLine& line) {
    canvas.text(line.text, box, {11, line.is_error ? palette::alarm : palette::label, Align::left});
}

void paint_menu(Canvas& canvas, const Scene& scene) {
    const std::vector<Widget> items = menu_items(scene.layout, *scene.open_menu);
    const Rect first = items.front().box;
    const Rect all{first.x, first.y, first.width, items.back().box.bottom() - first.y};
    canvas.rounded(all.inset(-4, -4), palette::button);
    canvas.outline(all.inset(-4, -4), palette::grid_unity);
    for (const Widget& item : items) {
        if (item == scene.hot) {
            canvas.rounded(item.box, palette::button_hot);
        }
        const bool chosen = static_cast<int>(scene.settings[item.id]) == item.value;
        const Rect box = item.box.inset(8, 0);
        canvas.text(std::string(control(item.id).choices[item.value].label), box,
                    {13, chosen ? palette::curve : palette::text, Align::left});
        canvas.text(std::string(choice_remark(item.id, item.value)),
                    {box.x + 104, box.y, box.width - 104, box.height},
                    {11, palette::label, Align::left});
    }
}

} // namespace maxflat::editor
