// Finds where the roots of a matched filter swap places. `match` makes two sections of each stage,
// and near the Nyquist frequency their roots can circle each other. Somewhere they must then swap
// from one design to the next, and interpolating across that would click.
// engines/recursive/swap_repair.hpp mends it.
#pragma once

#include "core/design/maths.hpp"
#include "core/design/section.hpp"

namespace maxflat::root_swap {

enum class Side : std::uint8_t { poles, zeros };

/// The two sections of a stage.
template <class Real>
using Pair = std::array<BasicSection<Real>, 2>;

/// Above 0 where both sections have their roots above a quarter of the rate. Only those swap, and
/// they forget within a few samples.
template <class Real>
Real height(const Pair<Real>& pair, Side side) noexcept {
    const auto of = [=](const BasicSection<Real>& section) {
        const Real g2 = square(section.g);
        return side == Side::poles ? g2 - 1 : g2 * abs(section.low) - abs(section.high);
    };
    return min(of(pair[0]), of(pair[1]));
}

/// A section's place in the plane is its coefficients of s and s^2 over the constant one. This is
/// the direction from the second section's place to the first's.
template <class Real>
BasicComplex<Real> bearing(const Pair<Real>& pair, Side side) noexcept {
    const auto scaled = [=](const BasicSection<Real>& own, const BasicSection<Real>& other) {
        return side == Side::poles
                   ? BasicComplex<Real>{own.k * own.g, 1} * square(other.g)
                   : BasicComplex<Real>{own.band * own.g, own.high} * (other.low * square(other.g));
    };
    return scaled(pair[0], pair[1]) - scaled(pair[1], pair[0]);
}

/// Whether the roots of one side have swapped places at `knot`, between `section` and the next.
/// `knots` has at(section, knot).
template <class Designs>
auto has_happened(const Designs& knots, std::size_t section, std::size_t knot, Side side) noexcept {
    using Real = decltype(knots.at(section, knot).g);
    const auto pair = [&](std::size_t age) {
        return Pair<Real>{knots.at(section, knot - age), knots.at(section + 1, knot - age)};
    };
    const auto [older, old, next] = std::array{pair(2), pair(1), pair(0)};
    const Real lowest = min(min(height(older, side), height(old, side)), height(next, side));
    const Real alignment = (bearing(old, side) * conj(bearing(next, side))).real();
    return min(lowest, -alignment) > 0;
}

} // namespace maxflat::root_swap
