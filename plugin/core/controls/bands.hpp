// What a crossover's controls mean for each split and each band. Both count from 0 here.
#pragma once

#include "core/controls/settings.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat {

struct SplitControls {
    ControlId frequency;
    ControlId order;
};

struct BandControls {
    ControlId level;
    ControlId delay;
    ControlId invert;
    ControlId mute;
    ControlId solo;
};

inline constexpr std::array<SplitControls, max_splits> split_controls{{
    {ControlId::split1, ControlId::order1},
    {ControlId::split2, ControlId::order2},
    {ControlId::split3, ControlId::order3},
}};

inline constexpr auto band_controls = [] {
    using enum ControlId;
    return std::array<BandControls, max_bands>{{
        {level1, delay1, invert1, mute1, solo1},
        {level2, delay2, invert2, mute2, solo2},
        {level3, delay3, invert3, mute3, solo3},
        {level4, delay4, invert4, mute4, solo4},
    }};
}();

/// False for a band that is not in use, is muted, or is silenced by another band's solo.
inline bool is_audible(const Settings& settings, std::size_t band) noexcept {
    const auto is_soloed = [&](const BandControls& each) { return settings[each.solo] != 0; };
    return band < settings.bands() && settings[band_controls[band].mute] == 0 &&
           (is_soloed(band_controls[band]) ||
            std::none_of(band_controls.begin(), band_controls.begin() + settings.bands(),
                         is_soloed));
}

inline std::size_t delay_frames(const Settings& settings, std::size_t band,
                                double rate_hz) noexcept {
    return static_cast<std::size_t>(
        std::round(settings[band_controls[band].delay] * rate_hz / 1000));
}

} // namespace maxflat
