// The items of a pop-up menu and their positions.
#pragma once

#include "editor/model/scene.hpp"

namespace maxflat::editor {

/// The Widget::value of the preset menu's two commands.
inline constexpr int save_item = -1;
inline constexpr int next_page_item = -2;

struct MenuItem {
    Widget widget;
    std::string label;
    std::string remark{};
    bool chosen = false;
    bool has_rule_below = false; ///< Sets the commands off from the presets.
};

struct Menu {
    Rect box;
    std::vector<MenuItem> items;
};

/// What a button opens, towards the middle of the window: in columns if it is long, and in pages
/// if the window cannot hold those.
[[nodiscard]] Menu menu_of(const Scene& scene, const Widget& button);

} // namespace maxflat::editor
