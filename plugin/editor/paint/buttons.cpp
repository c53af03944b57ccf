#include "editor/paint/buttons.hpp"

#include "editor/model/rows.hpp"
#include "editor/paint/entry_box.hpp"
#include "editor/paint/icons.hpp"

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

bool is_slim(const Look& look) {
    return look.widget.box.height < 24;
}

Colour accent_of(const Look& look) {
    if (look.is_on_a_card || look.widget.kind == Kind::fold) {
        return palette::modulation;
    }
    if (look.widget.kind == Kind::peak) {
        return palette::alarm;
    }
    return look.widget.kind == Kind::overlay ? palette::overlay : palette::curve;
}

Colour ink(const Look& look) {
    if (look.dimmed) {
        return palette::dimmed;
    }
    if (look.lit) {
        return accent_of(look);
    }
    return look.hot ? palette::text : palette::label;
}

void paint_face(Canvas& canvas, const Look& look) {
    canvas.rounded(look.widget.box, look.hot ? palette::button_hot : palette::button);
    if (look.lit && !look.dimmed && look.widget.kind != Kind::fold) {
        canvas.rounded(look.widget.box, accent_of(look).faded(0.1));
        canvas.outline(look.widget.box, accent_of(look).faded(0.6));
    }
}

/// A lamp on the left of `box`, and the text in the rest.
void paint_lamp_and_text(Canvas& canvas, const Look& look, Rect box) {
    const Rect lamp = take_left(box, is_slim(look) ? 19 : 22, 0);
    canvas.disc({lamp.right() - 9, lamp.centre().y}, is_slim(look) ? 3 : 3.5,
                look.lit ? ink(look) : palette::dimmed);
    box.width -= 7;
    canvas.text(look.text, box, {is_slim(look) ? 11.0 : 12.0, ink(look)});
}

void paint_fold_button(Canvas& canvas, const Look& look) {
    Rect box = look.widget.box;
    const Rect end = take_right(box, 16, 0);
    paint_lamp_and_text(canvas, look, box);
    paint_chevron(canvas, {end.x + 3, end.centre().y}, look.is_open ? Heading::down : Heading::up,
                  look.hot ? palette::text : palette::label);
}

void paint_menu_button(Canvas& canvas, const Look& look) {
    Rect box = look.widget.box;
    const Rect end = take_right(box, is_slim(look) ? 20 : 23, 0);
    paint_chevron(canvas, {end.x + 9, end.centre().y}, Heading::up, ink(look));
    take_left(box, is_slim(look) ? 8 : 11, 0);
    const double size = is_slim(look) ? 11 : 13;
    std::string text = look.text;
    if (look.widget.id == ControlId::placement) {
        const Rect icon = take_left(box, 12, 8);
        paint_stereo_icon(canvas, icon.centre(), ink(look));
    } else if (look.widget.id == ControlId::resolution) {
        const std::string name(control(look.widget.id).name);
        take_left(box, canvas.text(name, box, {size, palette::label, Align::left}).width, 8);
        text += " latency";
    }
    canvas.text(text, box, {size, look.dimmed ? palette::dimmed : palette::text, Align::left});
}

/// The name is grey once a control has been moved from what the preset holds.
void paint_preset_button(Canvas& canvas, Look look) {
    if (look.entry) {
        return paint_entry_box(canvas, look.widget.box, *look.entry, look.refused);
    }
    const Colour colour = look.dimmed ? palette::label : palette::text;
    look.dimmed = false;
    paint_face(canvas, look);
    Rect box = look.widget.box;
    const Rect end = take_right(box, 22, 0);
    paint_chevron(canvas, {end.x + 9, end.centre().y}, Heading::down, ink(look));
    take_left(box, 9, 0);
    canvas.text(look.text, box, {12, colour, Align::left});
}

} // namespace

void paint_button(Canvas& canvas, const Look& look) {
    const Widget& widget = look.widget;
    const Point centre = widget.box.centre();
    if (widget.kind == Kind::preset_menu) {
        return paint_preset_button(canvas, look);
    }
    paint_face(canvas, look);
    switch (widget.kind) {
    case Kind::power:
        return paint_power_icon(canvas, centre, ink(look));
    case Kind::type:
        return paint_type_icon(canvas, centre, static_cast<Type>(widget.value), ink(look));
    case Kind::menu:
        return paint_menu_button(canvas, look);
    case Kind::fold:
        return paint_fold_button(canvas, look);
    case Kind::preset_step:
        return paint_chevron(canvas, centre, widget.value < 0 ? Heading::left : Heading::right,
                             ink(look));
    case Kind::overlay:
        canvas.text(look.text, widget.box.inset(4, 0), {12, ink(look)});
        return;
    default:
        return widget.id == ControlId::invert ? paint_polarity_icon(canvas, centre, ink(look))
                                              : paint_lamp_and_text(canvas, look, widget.box);
    }
}

} // namespace maxflat::editor
