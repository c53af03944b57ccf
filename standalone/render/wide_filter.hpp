// The filter for a file, which may have more channels than one Filter takes.
#pragma once

#include "core/filter.hpp"
#include "standalone/render/block.hpp"

#include <deque>

namespace maxflat {

/// It runs as in a host that plays from its first bar in 4/4.
class WideFilter {
public:
    WideFilter(double rate_hz, std::size_t channels, FilterKind kind, Settings settings,
               double tempo_bpm);

    [[nodiscard]] std::size_t latency() const noexcept { return filters_.front().latency(); }

    /// In place. The side-chain may be null, or shorter than the block.
    void process(Block& block, const Block* sidechain);

private:
    void take_loudest(const Block& source);

    std::deque<Filter> filters_;
    /// Several filters must follow one envelope, so they get the input as their side-chain.
    bool shares_input_;
    /// The envelope heeds only the largest magnitude in each frame.
    std::vector<float> loudest_;
};

} // namespace maxflat
