// What each value of the control `type` means: how it transforms a family's prototype.
#pragma once

#include "core/controls/choices.hpp"

namespace maxflat {

struct TypeDesign {
    enum class Basis : std::uint8_t { lowpass, lowshelf, allpass };

    Basis basis;
    /// Reads the prototype at 1 / W.
    bool is_mirrored = false;
    /// Then reads that at |W - 1/W| / B.
    bool is_band = false;
    /// The part of `gain` that is taken off the whole curve.
    double lowered_by = 0;
};

inline constexpr auto type_designs = [] {
    using enum TypeDesign::Basis;
    return std::to_array<TypeDesign>({
        {.basis = lowpass},
        {.basis = lowpass, .is_mirrored = true},
        {.basis = lowpass, .is_band = true},
        {.basis = lowpass, .is_mirrored = true, .is_band = true},
        {.basis = lowshelf},
        {.basis = lowshelf, .is_mirrored = true},
        {.basis = lowshelf, .is_band = true},
        {.basis = lowshelf, .is_mirrored = true, .lowered_by = 0.5},
        {.basis = allpass},
    });
}();
static_assert(type_designs.size() == type_choices.size());

constexpr const TypeDesign& design_of(Type type) noexcept {
    return type_designs[static_cast<std::size_t>(type)];
}

} // namespace maxflat
