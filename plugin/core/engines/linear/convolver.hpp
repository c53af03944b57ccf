// Filters the input by uniformly partitioned convolution, with overlap and save. It works on a
// block of output during the first half of each block of input.
#pragma once

#include "core/engines/linear/designs.hpp"
#include "core/smoothing/history.hpp"

namespace maxflat::linear {

/// Only the constructor allocates.
template <FilterKind Kind>
class Convolver {
public:
    Convolver(const Kernel& kernel, const FftTables& tables, const History& history,
              const AudioLayout& layout, const Partition& longest);

    /// Starts on blocks of this partition, with one of silence, during which it takes in the
    /// history.
    void start(const Partition& partition) noexcept;
    void next_block(const Spline<Kind>& spline) noexcept;
    /// Does the share of the block's work that is due by now.
    void work(std::size_t frames_into_block) noexcept;
    /// Once the work is done: puts the block out for reading.
    void publish() noexcept;

    /// Whether the block that is out has any sound of this partition.
    [[nodiscard]] bool is_ready() const noexcept { return out_.is_ready; }
    /// Copies frames of that block, from `first` on.
    void read(std::size_t output, std::size_t first, float* target,
              std::size_t frames) const noexcept;

private:
    /// A window is the spectrum of two blocks of input. Each meets every block of taps in turn.
    static constexpr std::size_t kept_windows = 2 * max_blocks;

    using Routings = typename Sizes<Kind>::Routings;

    /// The input through one design, or as it is, and its gains at the knots.
    struct Term {
        const Design* design;
        std::array<Routings, spline_knots> routings;
    };

    struct Block {
        float* samples = nullptr;
        bool is_ready = false;
        bool is_bypassed = false;
    };

    Term& term_for(const Design* design) noexcept;
    void start_job() noexcept;
    void steps(Pacer& pacer) noexcept;
    void take_window(std::size_t channel, std::size_t age, Pacer& pacer) noexcept;
    void add_term(const Term& term, std::size_t channel, Pacer& pacer) noexcept;
    void convolve(const Design& design, std::size_t channel, Pacer& pacer) noexcept;
    [[nodiscard]] Weight weight_of(const Term& term, std::size_t bus,
                                   double Routing::*gain) const noexcept;
    template <class Copy>
    void read_blocks(std::size_t channel, std::size_t age, std::size_t count, float* target,
                     Copy copy, Pacer& pacer) noexcept;

    [[nodiscard]] float* window(std::size_t channel, std::size_t age) noexcept {
        return windows_.row(channel * kept_windows + (newest_ - age) % kept_windows,
                            2 * partition_.size);
    }
    [[nodiscard]] float* row(const Block& block, std::size_t output) const noexcept {
        return block.samples + output * Buffer::stride_for(partition_.block);
    }

    const Kernel& kernel_;
    const FftTables& tables_;
    const History& history_;
    AudioLayout layout_;
    Partition partition_;
    Buffer windows_;
    Buffer work_;
    Buffer blocks_;

    std::size_t newest_ = 0;
    /// The frames recorded when this block began. The newest window ends `lag` before that.
    std::uint64_t start_frame_ = 0;
    std::array<Term, 1 + spline_knots * Sizes<Kind>::layers> terms_{};
    std::size_t term_count_ = 0;
    Block coming_;
    Block out_;
    Job job_;
};

} // namespace maxflat::linear
