#include "editor/model/bands.hpp"

namespace maxflat::editor {

std::optional<std::size_t> split_of(ControlId id) {
    for (std::size_t split = 0; split < max_splits; ++split) {
        if (id == split_controls[split].frequency || id == split_controls[split].order) {
            return split;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> band_of(ControlId id) {
    for (std::size_t band = 0; band < max_bands; ++band) {
        if (control(id).group == control(band_controls[band].level).group) {
            return band;
        }
    }
    return std::nullopt;
}

BandRange band_range(const Settings& settings, std::size_t band) {
    BandRange range{0, INFINITY};
    for (std::size_t split = 0; split < band; ++split) {
        range.low_hz = std::max<double>(range.low_hz, settings[split_controls.at(split).frequency]);
    }
    if (band + 1 < settings.bands()) {
        range.high_hz = settings[split_controls.at(band).frequency];
    }
    return range;
}

} // namespace maxflat::editor
