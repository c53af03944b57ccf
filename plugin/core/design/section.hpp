// The section, a trapezoidal state-variable filter of the second order, and a cascade of them. A
// design ends in a cascade, and a kernel runs it.
#pragma once

#include "core/controls/controls.hpp"

#include <array>
#include <cstddef>

namespace maxflat {

/// H = (high p^2 + band p + low) / (p^2 + k p + 1), where p = (1 - 1/z) / (g (1 + 1/z)).
/// Stable for any g > 0 and k > 0, however they move.
template <class Real>
struct BasicSection {
    Real g;
    Real k;
    Real high;
    Real band;
    Real low;
};

using Section = BasicSection<double>;

/// A band type has one section for each order, and `match` doubles that.
inline constexpr std::size_t max_sections = std::size_t{2} * max_order;

/// The most doubles in a kernel's vector.
inline constexpr std::size_t max_lanes = 8;

/// Sections in series, stored field by field.
struct Cascade {
    using Field = std::array<double, max_sections>;

    alignas(64) Field g;
    Field k;
    Field high;
    Field band;
    Field low;
    std::size_t size = 0;

    [[nodiscard]] Section operator[](std::size_t i) const noexcept {
        return {g[i], k[i], high[i], band[i], low[i]};
    }

    void put(std::size_t i, const Section& section) noexcept {
        g[i] = section.g;
        k[i] = section.k;
        high[i] = section.high;
        band[i] = section.band;
        low[i] = section.low;
    }
};

/// One channel's integrators: the band-pass one, then the low-pass one, of each section.
struct State {
    alignas(64) std::array<double, 2 * max_sections> values{};
};

/// A section that stands still, solved for its output y and its next states, from its input x:
///
///     b  = (s1 + g (x - s2)) / (1 + g (g + k))      the band-pass signal
///     l  = s2 + g b                                 the low-pass signal
///     y  = high (x - k b - l) + band b + low l
///     s1' = 2 b - s1,  s2' = 2 l - s2
class Recurrence {
public:
    Recurrence() = default;
    explicit Recurrence(const Section& section) noexcept
        : a_(1 / (1 + section.g * (section.g + section.k))), ag_(a_ * section.g),
          twice_g_(2 * section.g), from_input_(section.high), from_low_(section.low - section.high),
          from_band_(section.band - section.k * section.high + from_low_ * section.g) {}

    /// Advances `state`, the section's two integrators, by one sample.
    double step(double* state, double input) const noexcept {
        const double band = ag_ * (input - state[1]) + a_ * state[0];
        const double output = from_input_ * input + from_low_ * state[1] + from_band_ * band;
        state[0] = 2 * band - state[0];
        state[1] += twice_g_ * band;
        return output;
    }

private:
    double a_ = 1;
    double ag_ = 0;
    double twice_g_ = 0;
    double from_input_ = 1;
    double from_low_ = 0;
    double from_band_ = 0;
};

} // namespace maxflat
