// What each value of the control `family` means for the other controls. Its equations are in
// design/families/.
#pragma once

#include "core/controls/choices.hpp"

namespace maxflat {

struct FamilyDesign {
    bool has_ripple = false;
    bool has_rejection = false;
    /// Whether it is a filter of half the order, twice, whose low- and high-pass sum to an
    /// all-pass. An odd order rounds up.
    bool is_doubled = false;

    [[nodiscard]] constexpr int pole_pairs(int order) const noexcept {
        return (is_doubled ? order + 1 : order) / 2;
    }

    /// With B of order n, B(s) B(-s) = 1 + (-1)^n s^2n, so this sign makes that sum B(-s) / B(s).
    [[nodiscard]] constexpr double highpass_polarity(int order) const noexcept {
        return is_doubled && pole_pairs(order) % 2 != 0 ? -1 : 1;
    }
};

inline constexpr auto family_designs = std::to_array<FamilyDesign>({
    {},
    {.is_doubled = true},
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
