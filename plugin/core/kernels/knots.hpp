// The knots of a moving filter: successive designs, between which its coefficients follow splines.
#pragma once

#include "core/design/filter_spec.hpp"
#include "core/design/section.hpp"

namespace maxflat {

/// The most knots that one call adds.
inline constexpr std::size_t max_new_knots = 16;

/// What the next knots are to be: each continuous control has a value for each.
using KnotSpecs = BasicFilterSpec<std::array<double, max_new_knots>>;

/// Stored with each field's knots side by side, so that a kernel can load them as vectors.
struct Knots {
    /// A span of the spline takes three knots, so three are kept from before.
    static constexpr std::size_t kept = 3;
    using Track = std::array<double, kept + max_new_knots>;

    std::array<BasicSection<Track>, max_sections> sections{};
    /// How many sections there are.
    std::size_t size = 0;
    /// The last knot in use.
    std::size_t newest = kept - 1;

    [[nodiscard]] Section at(std::size_t section, std::size_t knot) const noexcept {
        const auto& [g, k, high, band, low] = sections[section];
        return {g[knot], k[knot], high[knot], band[knot], low[knot]};
    }

    void put(std::size_t section, std::size_t knot, const Section& value) noexcept;

    /// Makes every knot that is kept this design.
    void start(const Cascade& cascade) noexcept;
    /// Forgets the oldest knots, and moves the others to the front.
    void drop(std::size_t count) noexcept;
    /// Drops all but those that are kept, to make room for new ones.
    void rewind() noexcept;
    [[nodiscard]] Cascade latest() const noexcept;
};

} // namespace maxflat
