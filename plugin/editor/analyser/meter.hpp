#pragma once

#include "editor/analyser/audio_block.hpp"
#include "editor/plot/axes.hpp"

namespace maxflat::editor {

/// Sample peaks of the output, in dBFS; never lower than the bottom of the scale.
class Meter {
public:
    static constexpr double floor_db = dbfs_axis.bottom();

    struct Reading {
        std::array<double, max_shown_channels> bars_db{floor_db, floor_db};
        double highest_db = floor_db; ///< Since the last reset.

        [[nodiscard]] bool clipped() const { return highest_db > 0; }
        bool operator==(const Reading&) const = default;
    };

    void add(const Channels& channels);

    /// Takes in what was added, which lasted `seconds`. True if the reading has changed.
    bool update(double seconds);

    void reset_highest() { reading_.highest_db = floor_db; }
    [[nodiscard]] const Reading& reading() const { return reading_; }

private:
    std::array<float, max_shown_channels> peaks_{};
    Reading reading_;
};

} // namespace maxflat::editor
