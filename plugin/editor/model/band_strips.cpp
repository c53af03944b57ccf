#include "editor/model/band_strips.hpp"

#include "core/controls/bands.hpp"
#include "editor/model/boxes.hpp"

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

constexpr double gap = 6;
constexpr double top_row_height = 24;

/// Side by side, all of one width.
void add_row(Layout& layout, Kind kind, const std::vector<ControlId>& ids, Rect row,
             double spacing) {
    for (std::size_t i = 0; i < ids.size(); ++i) {
        layout.widgets.push_back({kind, cell(row, i, ids.size(), spacing), ids[i]});
    }
}

void add_strip(Layout& layout, Rect box, std::size_t output, const std::vector<ControlId>& knobs,
               const std::vector<ControlId>& toggles) {
    constexpr double widest_controls = 210;
    layout.cards.push_back(box);
    Rect rest = box.inset(gap, gap);
    const auto value = static_cast<int>(output);
    layout.widgets.push_back({Kind::output_heading, take_top(rest, 16, 1), {}, value});
    layout.widgets.push_back({Kind::output_meter, take_top(rest, 9, 2), {}, value});
    rest = rest.inset(std::floor(std::max(rest.width - widest_controls, 0.0) / 2), 0);
    add_row(layout, Kind::knob, knobs, take_top(rest, 68, 3), 0);
    add_row(layout, Kind::toggle, toggles, rest, 3);
}

void add_band_count(Layout& layout, Rect row) {
    const Control& bands = control(ControlId::bands);
    const auto count = static_cast<std::size_t>(bands.maximum - bands.minimum) + 1;
    layout.labels.push_back({bands.name, take_left(row, 46, 0)});
    for (std::size_t i = 0; i < count; ++i) {
        layout.widgets.push_back({Kind::choice, cell(row, i, count, 3), bands.id,
                                  static_cast<int>(bands.minimum) + static_cast<int>(i)});
    }
}

} // namespace

void add_band_strips(Layout& layout, const EditorSetup& setup, Rect area) {
    const double top_row_y = take_top(area, top_row_height, gap).y;
    const double sum_width = cell(area, max_bands, max_bands + 1, gap).width;
    const Rect sum = take_right(area, sum_width, gap);
    const double band_width = cell(area, 0, layout.panes.bands, gap).width;
    const double split_width = 2 * std::floor(std::min(band_width, 156.0) / 2);
    for (std::size_t band = 0; band < layout.panes.bands; ++band) {
        const BandControls& ids = band_controls.at(band);
        const Rect box = cell(area, band, layout.panes.bands, gap);
        add_strip(layout, box, band + 1, {ids.level, ids.delay}, {ids.mute, ids.solo, ids.invert});
        if (band > 0) {
            const SplitControls& split = split_controls.at(band - 1);
            add_row(layout, Kind::field, {split.frequency, split.order},
                    {box.x - (gap + split_width) / 2, top_row_y, split_width, top_row_height}, 0);
        }
    }
    std::vector<ControlId> toggles;
    if (setup.has(ControlId::mono_bass)) {
        toggles.push_back(ControlId::mono_bass);
    }
    add_strip(layout, sum, 0, {ControlId::volume, ControlId::glide}, toggles);
    if (setup.has(ControlId::bands)) {
        add_band_count(layout, {sum.x, top_row_y, sum.width, top_row_height});
    }
}

} // namespace maxflat::editor
