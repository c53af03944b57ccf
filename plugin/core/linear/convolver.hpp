#pragma once

#include "core/linear/designs.hpp"
#include "core/linear/history.hpp"

namespace maxflat::linear {

/// Uniformly partitioned convolution, by overlap and save. It works on a block of output during the
/// first half of each block of input. Only the constructor allocates.
class Convolver {
public:
    Convolver(const Kernel& kernel, const Grid& grid, const History& history, std::size_t channels,
              const Layout& longest);

    /// Starts on blocks of this layout, with one of silence, during which it takes in the history.
    void start(const Layout& layout) noexcept;
    /// Starts on the next block.
    void turn(const Spline& spline) noexcept;
    void work(std::size_t frames_into_block) noexcept;
    /// Once the work is done: puts the block out for reading.
    void publish() noexcept;

    /// Whether the block that is out has any sound of this layout.
    [[nodiscard]] bool is_ready() const noexcept { return out_.is_ready; }
    void read(std::size_t channel, std::size_t first, float* output,
              std::size_t frames) const noexcept;

private:
    /// A window is the spectrum of two blocks of input. Each meets every block of taps in turn.
    static constexpr std::size_t kept_windows = 2 * max_blocks;

    /// The input through one design, or as it is, and its gains at the knots.
    struct Term {
        const Design* design;
        std::array<Routing, spline_knots> routings;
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
    [[nodiscard]] Weight weight_of(const Term& term, double Routing::*gain) const noexcept;
    template <class Copy>
    void read_blocks(std::size_t channel, std::size_t age, std::size_t count, float* target,
                     Copy copy, Pacer& pacer) noexcept;

    [[nodiscard]] float* window(std::size_t channel, std::size_t age) noexcept {
        return windows_.row(channel * kept_windows + (newest_ - age) % kept_windows,
                            2 * layout_.size);
    }
    [[nodiscard]] float* row(const Block& block, std::size_t channel) const noexcept {
        return block.samples + channel * Buffer::stride_for(layout_.block);
    }

    const Kernel& kernel_;
    const Grid& grid_;
    const History& history_;
    std::size_t channels_;
    Layout layout_;
    Buffer windows_;
    Buffer work_;
    Buffer blocks_;

    std::size_t newest_ = 0;
    /// Of the newest window.
    History::Time end_ = 0;
    std::array<Term, 1 + spline_knots * Knot::layers> terms_{};
    std::size_t term_count_ = 0;
    Block coming_;
    Block out_;
    Job job_;
};

} // namespace maxflat::linear
