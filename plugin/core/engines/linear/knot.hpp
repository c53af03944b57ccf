// A knot is the whole linear-phase effect at one instant: which filters run, and with what gains
// each of them, and the dry signal, goes to each output bus.
//
// There is a knot between any two blocks, and the output follows the cubic B-spline through what
// they would each give. That follows a steady sweep without ripple, never leaves their range, and
// clicks 30 dB less than a quadratic one.
#pragma once

#include "core/design/filter_spec.hpp"
#include "core/engines/band_outputs.hpp"

#include <array>

namespace maxflat::linear {

/// The gains from a signal to a bus. Odd channels count as right; only a stereo filter has two that
/// differ.
struct Routing {
    double left = 0;
    double right = 0;
    /// From each channel to every other.
    double across = 0;

    void add(const Routing& other, double share) noexcept {
        left += share * other.left;
        right += share * other.right;
        across += share * other.across;
    }

    bool operator==(const Routing&) const = default;
};

/// The types and sizes that follow from a kind of filter. The classes in this folder are templates
/// on the kind, so that a plain filter does not pay for a crossover's.
template <FilterKind Kind>
struct Sizes {
    /// How many filters one choice of switches has, and how many specs each may have in series.
    static constexpr std::size_t filters = is_crossover(Kind) ? max_splits : 1;
    /// As many again, for the filters that a switch is fading out.
    static constexpr std::size_t layers = 2 * filters;
    static constexpr std::size_t buses = AudioLayout(Kind, 1).output_buses;

    using Routings = std::array<Routing, buses>;

    /// Filters in series, which are designed as one.
    struct Series {
        std::array<FilterSpec, filters> specs{};
        std::size_t size = 0;

        [[nodiscard]] std::span<const FilterSpec> all() const noexcept {
            return {specs.data(), size};
        }
        bool operator==(const Series&) const = default;
    };
};

/// `Filter` is what stands for a filter: its specs at first, and later its design.
template <FilterKind Kind, class Filter = typename Sizes<Kind>::Series>
struct Knot {
    using Routings = typename Sizes<Kind>::Routings;

    struct Layer {
        Filter filter;
        Routings routings;
    };

    /// One without gains is not there.
    std::array<Layer, Sizes<Kind>::layers> wet{};
    Routings dry{};
    /// Whether bus 0 is the delayed input itself, bit for bit, whatever its gains say.
    bool is_bypassed = false;
    /// For a crossover. It travels with the knot so as to take effect `latency` later too.
    BandOutputs::Targets band_targets;
};

} // namespace maxflat::linear
