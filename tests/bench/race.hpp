// A row of the benchmark: one of our plugins, timed against its rivals and the latest release.
#pragma once

#include "bench/harness.hpp"
#include "bench/trial.hpp"

namespace maxflat::bench {

using Trials = std::vector<Trial>;

/// Maxflat against the fastest of its rivals.
struct Race {
    /// What the ratio is: how many times as fast, at least, or how many times the cost, at most.
    enum class Ratio : std::uint8_t { speed, cost };

    std::string name;
    Trial ours;
    /// With none, it is only compared with the release.
    Trials rivals{};
    Ratio ratio = Ratio::speed;
    double required = 1;
    double aim = required;
};

/// Adds the measurements of the chosen races. Those in blocks of 256 frames are also run with the
/// release, if it has their plugin, and may be at most 10 % slower than that.
Printer add_races(std::vector<Race> races, const Choice& choice);

} // namespace maxflat::bench
