// The table of every family's analog prototypes.
#pragma once

#include "core/design/families/bessel.hpp"
#include "core/design/families/butterworth.hpp"
#include "core/design/families/chebyshev1.hpp"
#include "core/design/families/chebyshev2.hpp"
#include "core/design/families/elliptic.hpp"
#include "core/design/families/linkwitz_riley.hpp"

namespace maxflat::families {

/// Prototypes list their pairs from the highest Q down, then the real pole of an odd order.
template <class Real>
struct Prototypes {
    using Prototype = BasicAnalogFilter<Real> (*)(const BasicFilterSpec<Real>&) noexcept;

    /// Pass-band maximum 1, half power at W = 1.
    Prototype lowpass;
    /// `gain_db` at low frequencies, half of it at W = 1, and none above.
    Prototype lowshelf;
    /// The filter whose poles the all-pass takes.
    Prototype allpass_poles = lowpass;
};

template <class Real>
const Prototypes<Real>& prototypes_of(Family family) noexcept {
    static constexpr auto rows = std::to_array<Prototypes<Real>>({
        {butterworth::lowpass<Real>, butterworth::lowshelf<Real>},
        {linkwitz_riley::lowpass<Real>, linkwitz_riley::lowshelf<Real>,
         linkwitz_riley::allpass_poles<Real>},
        {chebyshev1::lowpass<Real>, chebyshev1::lowshelf<Real>},
        {chebyshev2::lowpass<Real>, chebyshev2::lowshelf<Real>},
        {elliptic::lowpass<Real>, elliptic::lowshelf<Real>},
        {bessel::lowpass<Real>, bessel::lowshelf<Real>},
    });
    static_assert(rows.size() == family_choices.size());
    return rows[static_cast<std::size_t>(family)];
}

} // namespace maxflat::families
