// What the families share. Most have a power response 1 / (1 + E(W)^2), with E(1) = 1. Their shelf
// is (g^2 + g E^2) / (1 + g E^2): its poles are those of the low-pass with E scaled by sqrt(g), and
// its zeros are the poles of the one with E scaled by 1 / sqrt(g).
#pragma once

#include "core/controls/families.hpp"
#include "core/design/families/roots.hpp"
#include "core/design/filter_spec.hpp"

namespace maxflat::families {

/// sqrt(10^(decibels / 10) - 1): the E at which a prototype is that far down.
template <class Real>
Real epsilon_of(Real decibels) noexcept {
    return sqrt(expm1(decibels * (2 * nepers_per_decibel)));
}

/// The pass band's E in a shelf of gain g, which keeps the plateau within `ripple_db`.
template <class Real>
Real shelf_epsilon(Real ripple_db, Real g) noexcept {
    return epsilon_of(ripple_db) / sqrt(max(g, 1 / g));
}

/// E at W = 0, where the pass band ripples between 0 and `epsilon`.
template <class Real>
Real rippled_dc(int order, Real epsilon) noexcept {
    return order % 2 == 0 ? epsilon : 0;
}

/// `dc` is E at W = 0.
template <class Real>
BasicAnalogFilter<Real> lowpass_of(const Roots<Real>& poles, Real dc = 0) noexcept {
    BasicAnalogFilter<Real> filter;
    filter.gain = 1 / sqrt(1 + square(dc));
    for (std::size_t i = 0; i < poles.size(); ++i) {
        filter.add({{1, 0, 0}, poles.factor(i)});
    }
    return filter;
}

/// With a zero on the axis for each pair, at the W whose inverse is Re(notch).
template <class Real>
BasicAnalogFilter<Real> lowpass_of(const Roots<Real>& poles, const Roots<Real>& notches,
                                   Real dc = 0) noexcept {
    BasicAnalogFilter<Real> filter = lowpass_of(poles, dc);
    for (std::size_t i = 0; poles.is_pair(i); ++i) {
        filter[i].zeros.c2 = square(notches[i].real());
    }
    return filter;
}

template <class Real>
BasicAnalogFilter<Real> shelf_of(const Roots<Real>& zeros, const Roots<Real>& poles, Real g,
                                 Real dc = 0) noexcept {
    BasicAnalogFilter<Real> filter;
    Real shares = 1;
    for (std::size_t i = 0; i < poles.size(); ++i) {
        // Each stage carries its own share of the gain, so that none has to undo another's.
        const BasicQuadratic<Real> above = zeros.factor(i);
        const BasicQuadratic<Real> below = poles.factor(i);
        const Real share =
            poles.is_pair(i) ? below.c2 * squared_radius(zeros[i]) : below.c1 / above.c1;
        filter.add({above * share, below});
        shares *= share;
    }
    filter.gain = sqrt(g * (g + square(dc)) / (1 + g * square(dc))) / shares;
    return filter;
}

/// The shelf of a family whose `poles_at(level)` solves 1 + level^2 E^2 = 0.
template <class PolesAt, class Real>
BasicAnalogFilter<Real> shelf_from(PolesAt poles_at, Real g, Real dc = 0) noexcept {
    const Real level = sqrt(g);
    return shelf_of(poles_at(1 / level), poles_at(level), g, dc);
}

} // namespace maxflat::families
