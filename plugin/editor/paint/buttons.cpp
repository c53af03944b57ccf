#include "editor/paint/buttons.hpp"

#include "editor/model/bands.hpp"
#include "editor/model/boxes.hpp"
#include "editor/paint/entry_box.hpp"
#include "editor/paint/icons.hpp"

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

bool is_slim(const WidgetState& state) {
    return state.widget.box.height < 24;
}

Colour foreground(const WidgetState& state) {
    if (state.dimmed) {
        return palette::dimmed;
    }
    if (state.lit) {
        return state.accent;
    }
    return state.hovered ? palette::text : palette::label;
}

void paint_face(Canvas& canvas, const WidgetState& state) {
    canvas.rounded(state.widget.box, state.hovered ? palette::button_hovered : palette::button);
    if (state.lit && !state.dimmed && state.widget.kind != Kind::modulation_button) {
        canvas.rounded(state.widget.box, state.accent.faded(0.1));
        canvas.outline(state.widget.box, state.accent.faded(0.6));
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

void paint_caption(Canvas& canvas, const WidgetState& state) {
    canvas.text(state.text, state.widget.box.inset(3, 0),
                {is_slim(state) ? 11.0 : 12.0, foreground(state)});
}

void paint_toggle(Canvas& canvas, const WidgetState& state) {
    const Widget& widget = state.widget;
    const auto band = band_of(widget.id);
    if (widget.id == (band ? band_controls.at(*band).invert : ControlId::invert)) {
        return paint_polarity_icon(canvas, widget.box.centre(), foreground(state));
    }
    return band ? paint_caption(canvas, state) : paint_lamp_and_text(canvas, state, widget.box);
}

/// A split's frequency and slope make one long button, with a picture of its handle where they
/// meet. Each paints across that edge, and the clip to its own box leaves its half.
void paint_field(Canvas& canvas, const WidgetState& state) {
    constexpr double radius = 5;
    const Rect box = state.widget.box;
    if (state.entry) {
        return paint_entry_box(canvas, box, *state.entry, state.refused);
    }
    const bool is_right = control(state.widget.id).is_order();
    const std::size_t band = split_of(state.widget.id).value_or(0) + (is_right ? 1 : 0);
    WidgetState whole = state;
    whole.widget.box = {box.x - (is_right ? box.width : 0), box.y, 2 * box.width, box.height};
    paint_face(canvas, whole);
    canvas.disc(whole.widget.box.centre(), radius, palette::bands.at(band));
    const Rect text{box.x + (is_right ? radius : 0), box.y, box.width - radius, box.height};
    canvas.text(state.text, text.inset(3, 0), {box.width < 72 ? 11.0 : 12.0, palette::text});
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
    if (widget.kind == Kind::field) {
        return paint_field(canvas, state);
    }
    paint_face(canvas, state);
    switch (widget.kind) {
    case Kind::power:
        return paint_power_icon(canvas, centre, foreground(state));
    case Kind::choice:
        return widget.id == ControlId::type
                   ? paint_type_icon(canvas, centre, static_cast<Type>(widget.value),
                                     foreground(state))
                   : paint_caption(canvas, state);
    case Kind::menu:
        return paint_menu_button(canvas, state);
    case Kind::modulation_button:
        return paint_modulation_button(canvas, state);
    case Kind::preset_step:
        return paint_chevron(canvas, centre, widget.value < 0 ? Heading::left : Heading::right,
                             foreground(state));
    case Kind::overlay:
        return paint_caption(canvas, state);
    default:
        return paint_toggle(canvas, state);
    }
}

} // namespace maxflat::editor
