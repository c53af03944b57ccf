// Each table adds the measurements of its chosen rows, and returns what prints them once they have
// been taken.
#pragma once

#include "bench/harness.hpp"

namespace maxflat::bench {

using Printer = std::function<void(const Figures&)>;

/// The plugin beside its peers, the last release and itself, through lilv.
Printer add_races(const Choice& choice);
/// The core with each kernel, beside the baselines.
Printer add_kernels(const Choice& choice);
/// How near the resting kernel is to the processor's limit. After add_kernels().
Printer add_peak(const Choice& choice);
/// What many channels, the slowest call and an instance cost.
Printer add_limits(const Choice& choice);

} // namespace maxflat::bench
