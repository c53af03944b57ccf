#include "editor/model/cards.hpp"

#include "editor/model/boxes.hpp"

#include <algorithm>

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

constexpr double padding = 6;
constexpr double card_gap = 6;
constexpr double heading_height = 21;
constexpr double knob_height = 68;

/// The width of the LFO's scope, as a multiple of a knob's.
constexpr double scope_share = 1.5;

/// One card's controls: knobs in a row, under a heading that holds the buttons.
struct CardContents {
    Group group;
    std::string_view name;
    std::vector<ControlId> knobs{};
    std::vector<ControlId> buttons{};

    [[nodiscard]] double share() const {
        return static_cast<double>(knobs.size()) + (group == Group::lfo ? scope_share : 0);
    }
};

std::vector<CardContents> contents_of(const EditorSetup& setup) {
    std::vector<CardContents> cards{
        {Group::lfo, "LFO"}, {Group::envelope, "Envelope"}, {Group::keyboard, "Keys"}};
    for (const Control& each : setup.controls) {
        const Group group = each.id == ControlId::lfo_restart ? Group::lfo : each.group;
        const auto card = std::ranges::find(cards, group, &CardContents::group);
        if (card != cards.end()) {
            (each.is_whole() ? card->buttons : card->knobs).push_back(each.id);
        }
    }
    std::erase_if(cards, [](const CardContents& each) { return each.knobs.empty(); });
    return cards;
}

void add_buttons(Layout& layout, const std::vector<ControlId>& ids, Rect row) {
    for (std::size_t i = 0; i < ids.size(); ++i) {
        const Kind kind = control(ids[i]).scale == Scale::toggle ? Kind::toggle : Kind::menu;
        layout.widgets.push_back({kind, cell(row, i, ids.size(), 4), ids[i]});
    }
}

void add_card(Layout& layout, const CardContents& card, Rect box) {
    Rect heading{box.x + padding, box.y + padding, box.width - 2 * padding, heading_height};
    Rect knobs{heading.x, heading.bottom() + 3, heading.width, knob_height};
    Rect title = heading;
    if (card.group == Group::lfo) {
        const double width = std::round(knobs.width * scope_share / card.share());
        const Rect scope = take_left(knobs, width - 4, 4);
        layout.widgets.push_back({Kind::lfo_scope, {scope.x, scope.y + 1, scope.width, 65}});
        title = take_left(heading, card.buttons.size() > 2 ? 40 : width, 0);
        add_buttons(layout, card.buttons, heading);
    } else if (card.group == Group::envelope) {
        title = take_left(heading, 66, 0);
        if (!card.buttons.empty()) {
            add_buttons(layout, card.buttons, take_right(heading, 94, 2));
        }
        layout.widgets.push_back({Kind::envelope_meter, heading});
    }
    for (std::size_t i = 0; i < card.knobs.size(); ++i) {
        layout.widgets.push_back({Kind::knob, cell(knobs, i, card.knobs.size(), 0), card.knobs[i]});
    }
    layout.cards.push_back(box);
    layout.labels.push_back({card.name, title});
}

} // namespace

void add_cards(Layout& layout, const EditorSetup& setup, Rect row) {
    const std::vector<CardContents> cards = contents_of(setup);
    double shares = 0;
    double room = row.width + card_gap;
    for (const CardContents& card : cards) {
        shares += card.share();
        room -= 2 * padding + card_gap;
    }
    for (const CardContents& card : cards) {
        const double width = std::round(room * card.share() / shares) + 2 * padding;
        add_card(layout, card, take_left(row, std::min(width, row.width), card_gap));
    }
}

} // namespace maxflat::editor
