#include "editor/paint/popup.hpp"

#include "editor/model/boxes.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

void paint_item(Canvas& canvas, const MenuItem& item, bool hovered) {
    if (hovered) {
        canvas.rounded(item.widget.box, palette::button_hovered);
    }
    Rect box = item.widget.box.inset(8, 0);
    const Rect label = item.remark.empty() ? box : take_left(box, 100, 4);
    canvas.text(item.label, label, {13, item.chosen ? palette::curve : palette::text, Align::left});
    if (item.has_rule_below) {
        canvas.horizontal_rule({label.x, label.bottom() - 0.5}, label.width, palette::grid_unity);
    }
    canvas.text(item.remark, box, {11, palette::label, Align::left});
}

} // namespace

Rect Popup::show(Canvas& canvas, const Menu& menu, const Widget& hovered) {
    area_ = {0, menu.box.y, canvas.image().width / canvas.scale(), menu.box.height};
    const Image under = canvas.image(area_);
    covered_.assign(under.pixels, under.row(under.height));
    canvas.clip(menu.box);
    canvas.rounded(menu.box, palette::button);
    canvas.outline(menu.box, palette::grid_unity);
    for (const MenuItem& item : menu.items) {
        paint_item(canvas, item, item.widget == hovered);
    }
    canvas.unclip();
    return area_;
}

Rect Popup::hide(Canvas& canvas) {
    std::ranges::copy(covered_, canvas.image(area_).pixels);
    covered_.clear();
    return area_;
}

} // namespace maxflat::editor
