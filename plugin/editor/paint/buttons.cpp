#include "editor/paint/buttons.hpp"

#include "editor/model/boxes.hpp"
#include "editor/paint/entry_box.hpp"
#include "editor/paint/icons.hpp"

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

bool is_slim(const WidgetState& state) {
    return state.widget.box.height < 24;
}

Colour accent_of(const WidgetState& state) {
    if (state.is_on_a_card || state.widget.kind == Kind::modulation_button) {
        return palette::modulation;
    }
    if (state.widget.kind == Kind::peak) {
        return palette::alarm;
    }
    return state.widget.kind == Kind::overlay ? palette::overlay : palette::curve;
}

Colour foreground(const WidgetState& state) {
    if (state.dimmed) {
        return palette::dimmed;
    }
    if (state.lit) {
        return accent_of(state);
    }
    return state.hovered ? palette::text : palette::label;
}

void paint_face(Canvas& canvas, const WidgetState& state) {
    canvas.rounded(state.widget.box, state.hovered ? palette::button_hovered : palette::button);
    if (state.lit && !state.dimmed && state.widget.kind != Kind::modulation_button) {
        canvas.rounded(state.widget.box, accent_of(state).faded(0.1));
        canvas.outline(state.widget.box, accent_of(state).faded(0.6));
    }
}

/// A lamp on the left of `box`, and the text in the rest.
void paint_lamp_and_text(Canvas& canvas, const WidgetState& state, Rect box) {
    const Rect lamp = take_left(box, is_slim(state) ? 19 : 22, 0);
    canvas.disc({lamp.right() - 9, lamp.centre().y}, is_slim(state) ? 3 : 3.5,
                state.lit ? foreground(state) : palette::dimmed);
    box.width -= 7;
    canvas.text(state.text, box, {is_slim(state) ? 11.0 : 12.0, foreground(state)});
}

void paint_modulation_button(Canvas& canvas, const WidgetState& state) {
    Rect box = state.widget.box;
    const Rect end = take_right(box, 16, 0);
    paint_lamp_and_text(canvas, state, box);
    paint_chevron(canvas, {end.x + 3, end.centre().y}, state.is_open ? Heading::down : Heading::up,
                  state.hovered ? palette::text : palette::label);
}

void paint_menu_button(Canvas& canvas, const WidgetState& state) {
    Rect box = state.widget.box;
    const Rect end = take_right(box, is_slim(state) ? 20 : 23, 0);
    paint_chevron(canvas, {end.x + 9, end.centre().y}, Heading::up, foreground(state));
    take_left(box, is_slim(state) ? 8 : 11, 0);
    const double size = is_slim(state) ? 11 : 13;
    std::string text = state.text;
    if (state.widget.id == ControlId::placement) {
        const Rect icon = take_left(box, 12, 8);
        paint_stereo_icon(canvas, icon.centre(), foreground(state));
    } else if (state.widget.id == ControlId::resolution) {
        const std::string name(control(state.widget.id).name);
        take_left(box, canvas.text(name, box, {size, palette::label, Align::left}).width, 8);
        text += " latency";
    }
    canvas.text(text, box, {size, state.dimmed ? palette::dimmed : palette::text, Align::left});
}

/// The name is grey once a control has been moved from what the preset holds.
void paint_preset_button(Canvas& canvas, WidgetState state) {
    if (state.entry) {
        return paint_entry_box(canvas, state.widget.box, *state.entry, state.refused);
    }
    const Colour colour = state.dimmed ? palette::label : palette::text;
    state.dimmed = false;
    paint_face(canvas, state);
    Rect box = state.widget.box;
    const Rect end = take_right(box, 22, 0);
    paint_chevron(canvas, {end.x + 9, end.centre().y}, Heading::down, foreground(state));
    take_left(box, 9, 0);
    canvas.text(state.text, box, {12, colour, Align::left});
}

} // namespace

void paint_button(Canvas& canvas, const WidgetState& state) {
    const Widget& widget = state.widget;
    const Point centre = widget.box.centre();
    if (widget.kind == Kind::preset_menu) {
        return paint_preset_button(canvas, state);
    }
    paint_face(canvas, state);
    switch (widget.kind) {
    case Kind::power:
        return paint_power_icon(canvas, centre, foreground(state));
    case Kind::type:
        return paint_type_icon(canvas, centre, static_cast<Type>(widget.value), foreground(state));
    case Kind::menu:
        return paint_menu_button(canvas, state);
    case Kind::modulation_button:
        return paint_modulation_button(canvas, state);
    case Kind::preset_step:
        return paint_chevron(canvas, centre, widget.value < 0 ? Heading::left : Heading::right,
                             foreground(state));
    case Kind::overlay:
        canvas.text(state.text, widget.box.inset(4, 0), {12, foreground(state)});
        return;
    default:
        return widget.id == ControlId::invert
                   ? paint_polarity_icon(canvas, centre, foreground(state))
                   : paint_lamp_and_text(canvas, state, widget.box);
    }
}

} // namespace maxflat::editor
