#pragma once

#include "core/design/recipe.hpp"

#include <array>

namespace maxflat::linear {

/// The gains from a signal to the outputs. Odd channels count as right; only a stereo filter has
/// two that differ, or one across.
struct Routing {
    double left = 0;
    double right = 0;
    /// From either channel to the other.
    double across = 0;

    void add(const Routing& other, double share) noexcept {
        left += share * other.left;
        right += share * other.right;
        across += share * other.across;
    }

    bool operator==(const Routing&) const = default;
};

/// The whole effect at one instant. There is a knot between any two blocks, and the output follows
/// the cubic B-spline through what they would each give: it follows a steady sweep without ripple,
/// never leaves their range, and clicks 30 dB less than a quadratic one.
template <class Filter>
struct KnotOf {
    struct Layer {
        Filter filter;
        Routing routing;
    };

    /// The second is for the filter that a switch is fading out.
    static constexpr std::size_t layers = 2;

    /// One without gains is not there.
    std::array<Layer, layers> wet{};
    Routing dry;
    bool is_bypassed = false;
};

using Knot = KnotOf<Recipe>;

} // namespace maxflat::linear
