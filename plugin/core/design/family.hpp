// A family is a low-pass prototype and the low shelf that goes with it. To add one, write a file in
// families/ and a row in family.cpp.
#pragma once

#include "core/design/analog.hpp"
#include "core/design/recipe.hpp"

namespace maxflat {

/// Prototypes list their pairs from the highest Q down, then the real pole of an odd order.
struct FamilyDesign {
    /// Pass-band maximum 1, half power at W = 1.
    AnalogFilter (*lowpass)(const Recipe&) noexcept;
    /// `gain_db` at low frequencies, half of it at W = 1, and none above.
    AnalogFilter (*lowshelf)(const Recipe&) noexcept;
    /// The filter whose poles the all-pass takes, where that is not the low-pass.
    AnalogFilter (*allpass_poles)(const Recipe&) noexcept = nullptr;
    /// Where the high-pass is not always of positive polarity.
    double (*highpass_polarity)(int order) noexcept = nullptr;
    bool has_odd_orders = true;
    bool has_ripple = false;
    bool has_rejection = false;

    [[nodiscard]] int pole_pairs(int order) const noexcept {
        return (has_odd_orders ? order : order + 1) / 2;
    }
};

const FamilyDesign& design_of(Family family) noexcept;

namespace families {

extern const FamilyDesign butterworth;
extern const FamilyDesign linkwitz_riley;
extern const FamilyDesign chebyshev1;
extern const FamilyDesign chebyshev2;
extern const FamilyDesign elliptic;
extern const FamilyDesign bessel;

} // namespace families
} // namespace maxflat
