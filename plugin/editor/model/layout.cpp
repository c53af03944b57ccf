#include "editor/model/layout.hpp"

#include "editor/model/band_strips.hpp"
#include "editor/model/boxes.hpp"
#include "editor/model/cards.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

constexpr double margin = 12;
constexpr double header_height = 38;
constexpr double button_height = 30;
constexpr double knob_height = 74;
constexpr double footer_height = 30;

void add_overlay_button(Layout& layout, Overlay overlay, Rect box) {
    layout.widgets.push_back({Kind::overlay, box, {}, static_cast<int>(overlay)});
}

void add_presets(Layout& layout, Rect row) {
    layout.widgets.push_back({Kind::preset_step, take_left(row, 22, 2), {}, -1});
    layout.widgets.push_back({Kind::preset_step, take_right(row, 22, 2), {}, 1});
    layout.widgets.push_back({Kind::preset_menu, row});
}

void add_header(Layout& layout, const EditorSetup& setup) {
    Rect row{margin, 7, layout.window.width - 2 * margin, 24};
    layout.widgets.push_back({Kind::peak, take_right(row, 84, 10)});
    if (!is_linear(setup.kind)) {
        add_overlay_button(layout, Overlay::delay, take_right(row, 54, 3));
        add_overlay_button(layout, Overlay::phase, take_right(row, 54, 6));
    } else if (!is_crossover(setup.kind)) { // whose sum does not ring
        add_overlay_button(layout, Overlay::impulse, take_right(row, 68, 6));
    }
    layout.widgets.push_back({Kind::power, take_left(row, 28, 10), ControlId::enabled});
    if (setup.presets != nullptr) {
        add_presets(layout, take_left(row, std::round(std::min(0.42 * row.width, 280.0)), 2));
    } else {
        layout.title = take_left(row, 60, 6);
        layout.type_name = take_left(row, 64, 0);
    }
    layout.readout = row;
}

void add_graph(Layout& layout, const EditorSetup& setup, double bottom) {
    constexpr double scale_height = 24;
    layout.graph = {0, header_height, layout.window.width, bottom - header_height};
    const double pitch = meter_pitch(setup.channels);
    const double meter_width = pitch * static_cast<double>(setup.channels) - (pitch > 1 ? 1 : 0);
    Rect plot{40, header_height + 12, std::round(layout.window.width) - 40 - 60 - meter_width,
              layout.graph.height - 12 - scale_height};
    if (layout.panes.impulse) {
        const double height = std::round(0.3 * plot.height);
        layout.impulse = {plot.x, plot.bottom() - height, plot.width, height};
        plot.height -= height + scale_height + 6;
    }
    layout.meter = {plot.right() + 48, plot.y, meter_width, plot.height};
    layout.dbfs_scale = {layout.meter.x - 37, plot.y, 32, plot.height};
    if (layout.panes.overlay_scale) {
        constexpr double width = 46;
        plot.width -= width;
        layout.overlay_scale = {plot.right() + 7, plot.y, width, plot.height};
    }
    layout.plot = plot;
}

void add_buttons(Layout& layout, const EditorSetup& setup, Rect row) {
    const double spare = std::round(std::min(row.width - 676, 200.0) / 10);
    const auto add = [&](Kind kind, ControlId id, double width, double gap) {
        if (setup.has(id)) {
            layout.widgets.push_back({kind, take_right(row, width, gap), id});
        }
    };
    add(Kind::toggle, ControlId::invert, 30, 6);
    add(Kind::menu, ControlId::placement, 88 + spare, 6);
    add(Kind::toggle, ControlId::match, 110 + spare, 6);
    add(Kind::menu, ControlId::family, 122 + spare, 12);
    for (std::size_t type = 0; type < type_choices.size(); ++type) {
        layout.widgets.push_back({Kind::choice, cell(row, type, type_choices.size(), 3),
                                  ControlId::type, static_cast<int>(type)});
    }
}

void add_knobs(Layout& layout, const EditorSetup& setup, Rect row) {
    std::vector<ControlId> ids;
    for (const Control& each : setup.controls) {
        const bool is_basic = each.group == Group::filter || each.group == Group::mixing;
        if (is_basic && each.scale != Scale::toggle && each.scale != Scale::choice) {
            ids.push_back(each.id);
        }
    }
    for (std::size_t i = 0; i < ids.size(); ++i) {
        const Rect box = cell(row, i, ids.size(), 0);
        layout.widgets.push_back({Kind::knob, box.inset(1, 0), ids[i]});
        if (i > 0 && control(ids[i]).group != control(ids[i - 1]).group) {
            layout.divider = {box.x - 1, box.y + 7, 0, 60};
        }
    }
}

void add_footer(Layout& layout, const EditorSetup& setup, Rect row) {
    if (setup.has(ControlId::lfo_depth)) {
        layout.widgets.push_back({Kind::modulation_button, take_right(row, 114, 10)});
    }
    if (is_linear(setup.kind)) {
        layout.widgets.push_back({Kind::menu, take_right(row, 190, 10), ControlId::resolution});
    }
    layout.hint = row;
}

} // namespace

Layout::Layout(Size size, const EditorSetup& setup, Panes open)
    : panes(open), window{0, 0, size.width, size.height} {
    const auto row_at = [&](double y, double height) {
        return Rect{margin, y, std::round(size.width) - 2 * margin, height};
    };
    double top = std::round(size.height) - footer_height;
    add_footer(*this, setup, row_at(top + 3, 21));
    if (is_crossover(setup.kind)) {
        top -= band_strips_height + 3;
        add_band_strips(*this, setup, row_at(top, band_strips_height));
    } else {
        if (panes.modulation) {
            top -= card_height + 8;
            add_cards(*this, setup, row_at(top + 5, card_height));
        }
        top -= knob_height;
        add_knobs(*this, setup, row_at(top, knob_height).inset(-4, 0));
        top -= button_height + 6;
        add_buttons(*this, setup, row_at(top, button_height));
    }
    add_graph(*this, setup, top - 10);
    add_header(*this, setup);
}

Widget Layout::widget_at(Point point) const {
    const auto found = std::find_if(widgets.begin(), widgets.end(),
                                    [&](const Widget& each) { return each.box.contains(point); });
    return found != widgets.end() ? *found : Widget{};
}

bool Layout::is_on_a_card(Point point) const {
    return std::ranges::any_of(cards, [&](const Rect& card) { return card.contains(point); });
}

Rect value_box(const Widget& knob) {
    if (knob.kind == Kind::field) {
        return knob.box;
    }
    return {knob.box.x, knob.box.bottom() - 20, knob.box.width, 20};
}

double meter_pitch(std::size_t channels) {
    if (channels <= 2) {
        return channels == 1 ? 13 : 6.5;
    }
    return std::clamp(std::floor(56 / static_cast<double>(channels)), 1.0, 5.0);
}

} // namespace maxflat::editor
