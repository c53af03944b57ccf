#include "editor/model/menu.hpp"

#include "editor/model/wording.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat::editor {
namespace {

constexpr double row_height = 25;
constexpr double border = 4;
constexpr double margin = 12;

MenuItem item(ControlId id, int value, std::string_view label) {
    return {{Widget::Kind::menu_item, {}, id, value}, std::string(label)};
}

std::vector<MenuItem> choice_items(const Scene& scene, ControlId id) {
    std::vector<MenuItem> items;
    for (const Choice& choice : control(id).choices) {
        const auto value = static_cast<int>(items.size());
        items.push_back(item(id, value, choice.label));
        items.back().remark = choice_remark(id, value, scene.rate_hz);
        items.back().chosen = static_cast<int>(scene.settings[id]) == value;
    }
    return items;
}

std::vector<MenuItem> preset_items(const Scene& scene, std::size_t most) {
    const std::vector<std::string>& names = scene.preset.names;
    const bool is_paged = names.size() >= most;
    const std::size_t on_a_page = most - (is_paged ? 2 : 1);
    const std::size_t pages = std::max<std::size_t>((names.size() + on_a_page - 1) / on_a_page, 1);
    const std::size_t first = scene.menu_page % pages * on_a_page;
    std::vector<MenuItem> items{item({}, save_item, "Save as\u2026")};
    if (is_paged) {
        items.push_back(item({}, next_page_item, "More\u2026"));
    }
    items.back().has_rule_below = !names.empty();
    for (std::size_t i = first; i < std::min(first + on_a_page, names.size()); ++i) {
        items.push_back(item({}, static_cast<int>(i), names[i]));
        items.back().chosen = names[i] == scene.preset.name;
    }
    return items;
}

double column_width(const Widget& button) {
    if (button.kind == Widget::Kind::preset_menu) {
        return 210;
    }
    if (button.id == ControlId::resolution) {
        return 206;
    }
    return button.id == ControlId::family ? 320 : std::max(button.box.width - 2 * border, 98.0);
}

} // namespace

Menu menu_of(const Scene& scene, const Widget& button) {
    const Rect area = scene.layout.window.inset(margin + border, margin + border);
    const bool rises = button.box.y > area.centre().y;
    const double edge = rises ? button.box.y - 2 * border : button.box.bottom() + 2 * border;
    const double most_rows =
        std::floor((rises ? edge - area.y : area.bottom() - edge) / row_height);
    const double width = column_width(button);
    const auto most = static_cast<std::size_t>(most_rows * std::floor(area.width / width));
    Menu menu{{},
              button.kind == Widget::Kind::preset_menu ? preset_items(scene, most)
                                                       : choice_items(scene, button.id)};
    const auto count = static_cast<double>(menu.items.size());
    const double columns = std::ceil(count / most_rows);
    const double rows = std::ceil(count / columns);
    const Rect all{std::min(button.box.x + border, std::floor(area.right()) - columns * width),
                   rises ? edge - rows * row_height : edge, columns * width, rows * row_height};
    for (std::size_t i = 0; i < menu.items.size(); ++i) {
        const auto place = static_cast<double>(i);
        menu.items[i].widget.box = {all.x + std::floor(place / rows) * width,
                                    all.y + std::fmod(place, rows) * row_height, width, row_height};
    }
    menu.box = all.inset(-border, -border);
    return menu;
}

} // namespace maxflat::editor
