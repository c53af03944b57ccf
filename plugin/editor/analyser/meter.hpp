// A peak meter with a falling bar for each channel, and a clip light.
#pragma once

#include "editor/plot/axes.hpp"

#include <span>

namespace maxflat::editor {

/// Sample peaks of each channel of the output, in dBFS; never lower than the bottom of the scale.
class Meter {
public:
    static constexpr double floor_db = dbfs_axis.bottom();

    struct Reading {
        std::vector<double> bars_db;
        double highest_db = floor_db; ///< Since the last reset.

        [[nodiscard]] bool clipped() const { return highest_db > 0; }
        bool operator==(const Reading&) const = default;
    };

    explicit Meter(std::size_t channels);

    /// A channel that it does not have is ignored.
    void add(std::size_t channel, std::span<const float> samples);

    /// Takes in what was added, which lasted `seconds`. True if the reading has changed.
    bool update(double seconds);

    void reset_highest() { reading_.highest_db = floor_db; }
    [[nodiscard]] const Reading& reading() const { return reading_; }

private:
    std::vector<float> peaks_;
    Reading reading_;
};

} // namespace maxflat::editor
