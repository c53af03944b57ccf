// What the editor asks about a crossover's splits and bands. Both count from 0 here.
#pragma once

#include "core/controls/bands.hpp"

#include <optional>

namespace maxflat::editor {

/// The split whose frequency or slope this control is.
[[nodiscard]] std::optional<std::size_t> split_of(ControlId id);

/// The band whose level, delay, polarity, mute or solo this control is.
[[nodiscard]] std::optional<std::size_t> band_of(ControlId id);

struct BandRange {
    double low_hz;  ///< 0 for the lowest band.
    double high_hz; ///< Infinite for the highest.
};

/// From the highest split below the band to its own. Splits are never sorted, so the range is
/// reversed when one of those below has passed the band's own.
[[nodiscard]] BandRange band_range(const Settings& settings, std::size_t band);

} // namespace maxflat::editor
