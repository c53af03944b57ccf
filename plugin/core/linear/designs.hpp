#pragma once

#include "core/linear/knot.hpp"
#include "core/linear/taps.hpp"

#include <optional>

namespace maxflat::linear {

/// A filter, ready to convolve with: the spectrum of each block of its taps after the centre.
struct Design {
    Recipe recipe;
    std::size_t blocks;
    std::array<float*, max_blocks> spectra;
};

using DesignedKnot = KnotOf<const Design*>;

/// Two knots up to the start of a block, and two from its end on.
inline constexpr std::size_t spline_knots = 4;
using Spline = std::array<DesignedKnot, spline_knots>;

/// Designs the filters of one knot in each block, while the four before it are in use. Only the
/// constructor allocates.
class Designs {
public:
    Designs(const Kernel& kernel, const Grid& grid, double rate_hz, const Layout& longest);

    /// Starts on blocks of this layout. spline() is ready from the first turn() on.
    void start(const Layout& layout, const Knot& first) noexcept;
    /// At the end of a block: takes the knot that is now ready into the spline, and starts on
    /// `next`.
    void turn(const Knot& next) noexcept;
    void work(std::size_t frames_into_block) noexcept;

    [[nodiscard]] const Spline& spline() const noexcept { return spline_; }

private:
    struct Order {
        Order(Design& target, double rate_hz, const Layout& layout) noexcept
            : design(target), taps(target.recipe, rate_hz, layout) {}

        Design& design;
        Taps taps;
    };

    void prepare(const Knot& knot) noexcept;
    template <class Test>
    [[nodiscard]] const Design* find_in_use(Test test) const noexcept;
    const Design* place_order(const Recipe& recipe, std::optional<Order>& order) noexcept;
    void steps(Pacer& pacer) noexcept;
    void transform_block(const float* taps, float* spectrum, Pacer& pacer) noexcept;

    const Kernel& kernel_;
    const Grid& grid_;
    double rate_hz_;
    Layout layout_;
    std::array<Design, (spline_knots + 1) * Knot::layers> pool_{};
    Buffer spectra_;
    Buffer work_;

    Spline spline_;
    DesignedKnot next_;
    bool is_first_ = true;
    std::array<std::optional<Order>, Knot::layers> orders_;
    Job job_;
};

} // namespace maxflat::linear
