#include "editor/model/cards.hpp"

#include "editor/model/rows.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

constexpr double padding = 6;
constexpr double card_gap = 6;
constexpr double heading_height = 21;
constexpr double knob_height = 68;

/// In knobs' widths.
constexpr double scope_share = 1.5;

/// One source's controls: knobs in a row, under a heading that holds the buttons.
struct Source {
    Group group;
    std::string_view name;
    std::vector<ControlId> knobs{};
    std::vector<ControlId> buttons{};

    [[nodiscard]] double share() const {
        return static_cast<double>(knobs.size()) + (group == Group::lfo ? scope_share : 0);
    }
};

std::vector<Source> sources_of(const Outfit& outfit) {
    std::vector<Source> sources{
        {Group::lfo, "LFO"}, {Group::envelope, "Envelope"}, {Group::keyboard, "Keys"}};
    for (const Control& each : outfit.controls) {
        const Group group = each.id == ControlId::lfo_restart ? Group::lfo : each.group;
        const auto source = std::ranges::find(sources, group, &Source::group);
        if (source != sources.end()) {
            (each.is_whole() ? source->buttons : source->knobs).push_back(each.id);
        }
    }
    std::erase_if(sources, [](const Source& each) { return each.knobs.empty(); });
    return sources;
}

void add_buttons(Layout& layout, const std::vector<ControlId>& ids, Rect row) {
    for (std::size_t i = 0; i < ids.size(); ++i) {
        const Kind kind = control(ids[i]).scale == Scale::toggle ? Kind::toggle : Kind::menu;
        layout.widgets.push_back({kind, cell(row, i, ids.size(), 4), ids[i]});
    }
}

void add_card(Layout& layout, const Source& source, Rect box) {
    Rect heading{box.x + padding, box.y + padding, box.width - 2 * padding, heading_height};
    Rect knobs{heading.x, heading.bottom() + 3, heading.width, knob_height};
    Rect title = heading;
    if (source.group == Group::lfo) {
        const double width = std::round(knobs.width * scope_share / source.share());
        const Rect scope = take_left(knobs, width - 4, 4);
        layout.widgets.push_back({Kind::lfo_scope, {scope.x, scope.y + 1, scope.width, 65}});
        title = take_left(heading, source.buttons.size() > 2 ? 40 : width, 0);
        add_buttons(layout, source.buttons, heading);
    } else if (source.group == Group::envelope) {
        title = take_left(heading, 66, 0);
        if (!source.buttons.empty()) {
            add_buttons(layout, source.buttons, take_right(heading, 94, 2));
        }
        layout.widgets.push_back({Kind::envelope_meter, heading});
    }
    for (std::size_t i = 0; i < source.knobs.size(); ++i) {
        layout.widgets.push_back(
            {Kind::knob, cell(knobs, i, source.knobs.size(), 0), source.knobs[i]});
    }
    layout.cards.push_back({source.name, box, title});
}

} // namespace

void add_cards(Layout& layout, const Outfit& outfit, Rect row) {
    const std::vector<Source> sources = sources_of(outfit);
    double shares = 0;
    double room = row.width + card_gap;
    for (const Source& source : sources) {
        shares += source.share();
        room -= 2 * padding + card_gap;
    }
    for (const Source& source : sources) {
        const double width = std::round(room * source.share() / shares) + 2 * padding;
        add_card(layout, source, take_left(row, std::min(width, row.width), card_gap));
    }
}

} // namespace maxflat::editor
