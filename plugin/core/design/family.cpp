#include "core/design/family.hpp"

namespace maxflat {

const FamilyDesign& design_of(Family family) noexcept {
    static constexpr std::array rows{&families::butterworth, &families::linkwitz_riley,
                                     &families::chebyshev1,  &families::chebyshev2,
                                     &families::elliptic,    &families::bessel};
    static_assert(rows.size() == family_choices.size());
    return *rows[static_cast<std::size_t>(family)];
}

} // namespace maxflat
