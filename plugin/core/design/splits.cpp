#include "core/design/splits.hpp"

#include "core/design/design.hpp"
#include "core/design/realise.hpp"

namespace maxflat {
namespace {

/// For an odd order N, 1 + (-1)^floor(N/2) s^N has every second Butterworth pole as a root, and the
/// mirror images of the others. So L + H keeps only those others, as an all-pass.
void design_odd_allpass(int order, Cascade& cascade) noexcept {
    const auto poles = families::butterworth::poles_on_circle<double>(order, 1);
    cascade.size = 0;
    for (std::size_t i = 1; i < poles.size(); i += 2) {
        const Quadratic q = poles.factor(i);
        cascade.put(cascade.size++, section_of(realise::second_order(Stage{{1, -q.c1, q.c2}, q})));
    }
    if (order == 1) { // L + H is 1, but a kernel needs a section
        cascade.put(cascade.size++, {.g = 1, .k = 2, .high = 1, .band = 2, .low = 1});
    }
}

} // namespace

void design(SplitPart part, int order, Cascade& cascade) noexcept {
    constexpr std::array types{Type::lowpass, Type::highpass, Type::allpass};
    FilterSpec spec{types[static_cast<std::size_t>(part)], Family::linkwitz_riley, order};
    if (order % 2 != 0) {
        if (part == SplitPart::allpass) {
            return design_odd_allpass(order, cascade);
        }
        spec.family = Family::butterworth;
        spec.is_inverted = part == SplitPart::highpass && order / 2 % 2 != 0;
    }
    design(spec, 0, cascade); // only `match` needs the rate
}

} // namespace maxflat
