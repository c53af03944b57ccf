// Designs the filters of one knot during each block, while the four knots before it are in use.
#pragma once

#include "core/engines/linear/knot.hpp"
#include "core/engines/linear/taps.hpp"

#include <optional>

namespace maxflat::linear {

/// A filter, ready to convolve with: the spectrum of each block of its taps after the centre.
struct Design {
    std::size_t blocks;
    std::array<float*, max_blocks> spectra;
};

/// Two knots up to the start of a block, and two from its end on.
inline constexpr std::size_t spline_knots = 4;

template <FilterKind Kind>
using Spline = std::array<Knot<Kind, const Design*>, spline_knots>;

/// Only the constructor allocates.
template <FilterKind Kind>
class Designs {
public:
    Designs(const Kernel& kernel, const FftTables& tables, double rate_hz,
            const Partition& longest);

    /// Starts on blocks of this partition. spline() is ready from the first next_block() on.
    void start(const Partition& partition, const Knot<Kind>& first) noexcept;
    /// Takes the knot that is now ready into the spline, and starts on `next`.
    void next_block(const Knot<Kind>& next) noexcept;
    /// Does the share of the block's work that is due by now.
    void work(std::size_t frames_into_block) noexcept;

    [[nodiscard]] const Spline<Kind>& spline() const noexcept { return spline_; }

private:
    using Series = typename Sizes<Kind>::Series;
    static constexpr std::size_t layers = Sizes<Kind>::layers;

    /// A place in the pool, and what was last designed there.
    struct Slot : Design {
        Series series;
    };

    /// A design that is being made during this block.
    struct Pending {
        Pending(Slot& target, double rate_hz, const Partition& partition) noexcept
            : design(target), taps(target.series.all(), rate_hz, partition) {}

        Design& design;
        Taps taps;
    };

    void prepare(const Knot<Kind>& knot) noexcept;
    template <class Test>
    [[nodiscard]] const Design* find_in_use(Test test) const noexcept;
    const Design* begin_design(const Series& series, std::optional<Pending>& pending) noexcept;
    void steps(Pacer& pacer) noexcept;
    void transform_block(const float* taps, float* spectrum, Pacer& pacer) noexcept;

    const Kernel& kernel_;
    const FftTables& tables_;
    double rate_hz_;
    Partition partition_;
    std::array<Slot, (spline_knots + 1) * layers> pool_{};
    Buffer spectra_;
    Buffer work_;

    Spline<Kind> spline_;
    Knot<Kind, const Design*> next_;
    bool is_first_ = true;
    std::array<std::optional<Pending>, layers> pending_;
    Job job_;
};

} // namespace maxflat::linear
