#include "editor/paint/entry_box.hpp"

#include "editor/model/input.hpp"
#include "editor/model/utf8.hpp"

#include <algorithm>

namespace maxflat::editor {

void paint_entry_box(Canvas& canvas, Rect box, const TextEntry& entry, bool refused) {
    constexpr double size = 12;
    const Rect inside = box.inset(4, 0);
    canvas.rounded(box, palette::plot);
    canvas.outline(box, refused ? palette::alarm : palette::curve);
    canvas.clip(box.inset(2, 2));
    if (entry.text.empty() && !entry.old_text.empty()) {
        const Rect taken = canvas.text(entry.old_text, inside, {size, palette::text});
        canvas.fill(taken.inset(-1, 3), palette::curve.faded(0.3));
    } else {
        // Few fonts have the replacement character.
        std::u32string shown = entry.text;
        std::ranges::replace(shown, Input::unknown, U'\u25A1');
        const double width = canvas.text_width(to_utf8(shown), size);
        const double caret = canvas.text_width(to_utf8(shown.substr(0, entry.caret)), size);
        const double x =
            std::min(std::max(inside.centre().x - width / 2, inside.x), inside.right() - caret - 1);
        canvas.text(to_utf8(shown), {x, box.y, width + 1, box.height},
                    {size, palette::text, Align::left});
        canvas.vertical_rule({x + caret + 0.5, box.y + 4}, box.height - 8, palette::curve);
    }
    canvas.unclip();
}

} // namespace maxflat::editor
