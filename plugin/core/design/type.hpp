// A type is a transformation of a family's prototype.
#pragma once

#include "core/design/analog.hpp"
#include "core/design/recipe.hpp"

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

const TypeDesign& design_of(Type type) noexcept;

/// The recipe's analog filter in W, in the order in which its stages should run. `bandwidth` is B.
AnalogFilter analog_filter(const Recipe& recipe, double bandwidth) noexcept;

} // namespace maxflat
