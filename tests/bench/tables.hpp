// Each table adds its measurements, and returns what prints them once they have been taken.
#pragma once

#include "bench/harness.hpp"

namespace maxflat::bench {

using Printer = std::function<void(const Figures&)>;

/// The plugin beside its peers, through lilv.
Printer add_peers();
/// The core with each kernel, beside the baselines.
Printer add_kernels();
/// How near the resting kernel is to the processor's limit. After add_kernels().
Printer add_peak();
/// How the cost grows, and what the slowest call, an instance and an idle call cost.
Printer add_limits();

inline const char* verdict(bool holds) {
    return holds ? "holds" : "FALLS SHORT";
}

} // namespace maxflat::bench
