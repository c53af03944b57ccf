#include "editor/model/layout.hpp"

#include "catalogue/plugins.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

constexpr double margin = 12;
constexpr double header_height = 38;
constexpr double button_height = 30;
constexpr double knob_height = 74;
constexpr double hint_height = 24;
constexpr double panel_height = 10 + button_height + 6 + knob_height + hint_height;

/// Hands out boxes from the right-hand end of a row.
Rect take_right(Rect& row, double width, double gap) {
    row.width -= width + gap;
    return {row.right() + gap, row.y, width, row.height};
}

/// One of `count` equal columns, on whole points.
Rect cell(Rect row, std::size_t index, std::size_t count) {
    const auto edge = [&](std::size_t i) {
        return std::round(row.x + row.width * static_cast<double>(i) / static_cast<double>(count));
    };
    return {edge(index), row.y, edge(index + 1) - edge(index), row.height};
}

void add_header(Layout& layout) {
    Rect row{margin, 7, layout.window.width - 2 * margin, 24};
    auto& widgets = layout.widgets;
    widgets.push_back({Kind::peak, take_right(row, 84, 10)});
    widgets.push_back(
        {Kind::overlay, take_right(row, 54, 3), {}, static_cast<int>(Overlay::delay)});
    widgets.push_back(
        {Kind::overlay, take_right(row, 54, 6), {}, static_cast<int>(Overlay::phase)});
    widgets.push_back({Kind::power, {row.x, row.y, 28, row.height}, ControlId::enabled});
    layout.title = {row.x + 38, row.y, 60, row.height};
    layout.readout = {layout.title.right(), row.y, row.right() - layout.title.right(), row.height};
}

void add_buttons(Layout& layout, Rect row) {
    auto& widgets = layout.widgets;
    const double spare = std::round(std::min(row.width - 676, 200.0) / 10);
    if (layout.channels == 2) {
        widgets.push_back({Kind::menu, take_right(row, 92 + spare, 6), ControlId::placement});
    }
    widgets.push_back({Kind::toggle, take_right(row, 114 + spare, 6), ControlId::match});
    widgets.push_back({Kind::menu, take_right(row, 124 + spare, 12), ControlId::family});
    row.width += 3;
    for (std::size_t type = 0; type < type_choices.size(); ++type) {
        Rect box = cell(row, type, type_choices.size());
        box.width -= 3;
        widgets.push_back({Kind::type, box, ControlId::type, static_cast<int>(type)});
    }
}

void add_knobs(Layout& layout, Rect row) {
    std::vector<ControlId> ids;
    for (const Control& each : catalogue::stereo.controls) {
        if (each.scale != Scale::toggle && each.scale != Scale::choice) {
            ids.push_back(each.id);
        }
    }
    for (std::size_t i = 0; i < ids.size(); ++i) {
        const Rect box = cell(row, i, ids.size());
        layout.widgets.push_back({Kind::knob, box.inset(1, 0), ids[i]});
        if (ids[i] == ControlId::glide) {
            layout.divider_x = box.x - 1;
        }
    }
}

} // namespace

Layout::Layout(Size size, std::size_t channel_count)
    : channels(channel_count), window{0, 0, size.width, size.height},
      graph{0, header_height, size.width, std::round(size.height) - header_height - panel_height},
      plot{40, graph.y + 12, std::round(size.width) - 40 - 72, graph.height - 12 - 24},
      meter{plot.right() + 48, plot.y, 12, plot.height} {
    add_header(*this);
    const Rect buttons{margin, graph.bottom() + 10, size.width - 2 * margin, button_height};
    add_buttons(*this, buttons);
    const Rect knobs{margin - 4, buttons.bottom() + 6, buttons.width + 8, knob_height};
    add_knobs(*this, knobs);
    hint = {margin, knobs.bottom() + 1, buttons.width, hint_height - 3};
    legend = take_right(hint, 88, 8);
}

Widget Layout::widget_at(Point point) const {
    const auto found = std::find_if(widgets.begin(), widgets.end(),
                                    [&](const Widget& each) { return each.box.contains(point); });
    if (found != widgets.end()) {
        return *found;
    }
    return plot.contains(point) ? Widget{Kind::plot, plot} : Widget{};
}

std::vector<Widget> menu_items(const Layout& layout, const Widget& menu) {
    constexpr double row_height = 26;
    const double width = menu.id == ControlId::family ? 320 : menu.box.width - 8;
    const double x = std::min(menu.box.x + 4, layout.window.width - margin - 4 - width);
    const auto count = static_cast<int>(control(menu.id).choices.size());
    std::vector<Widget> items;
    for (int value = 0; value < count; ++value) {
        const double y = layout.graph.bottom() - 6 - (count - value) * row_height;
        items.push_back({Kind::menu_item, {x, y, width, row_height}, menu.id, value});
    }
    return items;
}

Rect value_box(const Widget& knob) {
    return {knob.box.x, knob.box.bottom() - 20, knob.box.width, 20};
}

} // namespace maxflat::editor
