// The tables of filter_bench. Each function named add_ adds the measurements of its chosen rows,
// and returns what prints them once they have been taken.
#pragma once

#include "bench/race.hpp"

namespace maxflat::bench {

/// The filter beside its peers and itself.
std::vector<Race> filter_races();
std::vector<Race> crossover_races();

/// The core with each kernel, beside the baselines.
Printer add_kernels(const Choice& choice);
/// How near the resting kernel is to the processor's limit. After add_kernels().
Printer add_peak(const Choice& choice);
/// What many channels, the slowest call and an instance of each plugin cost.
Printer add_limits(const Choice& choice);

} // namespace maxflat::bench
