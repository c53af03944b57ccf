// A family is a low-pass prototype and the low shelf that goes with it. To add one, write a file in
// families/, a row in families/all.hpp and a row here.
#pragma once

#include "core/design/analog.hpp"
#include "core/design/recipe.hpp"

namespace maxflat {

struct FamilyDesign {
    bool has_odd_orders = true;
    bool has_ripple = false;
    bool has_rejection = false;
    /// Whether it is a filter of half the order, twice, whose low- and high-pass sum to an
    /// all-pass.
    bool is_crossover = false;

    [[nodiscard]] constexpr int pole_pairs(int order) const noexcept {
        return (has_odd_orders ? order : order + 1) / 2;
    }

    /// With B of order n, B(s) B(-s) = 1 + (-1)^n s^2n, so this sign makes that sum B(-s) / B(s).
    [[nodiscard]] constexpr double highpass_polarity(int order) const noexcept {
        return is_crossover && pole_pairs(order) % 2 != 0 ? -1 : 1;
    }
};

inline constexpr auto family_designs = std::to_array<FamilyDesign>({
    {},
    {.has_odd_orders = false, .is_crossover = true},
    {.has_ripple = true},
    {.has_rejection = true},
    {.has_ripple = true, .has_rejection = true},
    {},
});
static_assert(family_designs.size() == family_choices.size());

constexpr const FamilyDesign& design_of(Family family) noexcept {
    return family_designs[static_cast<std::size_t>(family)];
}

} // namespace maxflat
