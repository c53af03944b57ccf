// The filter for a file, which may have more channels than one Filter takes.
#pragma once

#include "core/filter.hpp"
#include "standalone/render/block.hpp"

#include <deque>

namespace maxflat {

/// It runs as in a host that plays from its first bar in 4/4.
class WideFilter {
public:
    /// `buses` are the outputs that are wanted, as AudioLayout numbers them.
    WideFilter(double rate_hz, std::size_t channels, FilterKind kind, Settings settings,
               double tempo_bpm, std::vector<std::size_t> buses);

    [[nodiscard]] std::size_t latency() const noexcept { return filters_.front().latency(); }

    /// Fills one block for each of the buses. The side-chain may be null, or shorter than the
    /// input.
    void process(const Block& input, const Block* sidechain, std::span<Block> outputs);

private:
    void take_loudest(const Block& source);

    FilterKind kind_;
    std::vector<std::size_t> buses_;
    std::deque<Filter> filters_;
    /// Several filters must follow one envelope, so they get the input as their side-chain.
    bool shares_input_;
    /// The envelope heeds only the largest magnitude in each frame.
    std::vector<float> loudest_;
};

} // namespace maxflat
