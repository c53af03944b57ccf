// The Butterworth family, |H|^2 = 1 / (1 + E^2) with E = W^N: the flattest pass band.
#pragma once

#include "core/design/families/prototype.hpp"

namespace maxflat::families::butterworth {

template <class Real>
Roots<Real> poles_on_circle(int order, Real size) noexcept {
    return Roots<Real>(order).map([=](BasicComplex<Real> angle) {
        return BasicComplex<Real>{-size * angle.imag(), size * angle.real()};
    });
}

template <class Real>
BasicAnalogFilter<Real> lowpass(const BasicFilterSpec<Real>& spec) noexcept {
    return lowpass_of(poles_on_circle<Real>(spec.order, 1));
}

/// Scaling E by sqrt(g) shrinks the circle by its N-th root.
template <class Real>
BasicAnalogFilter<Real> lowshelf(const BasicFilterSpec<Real>& spec) noexcept {
    const Real spread = amplitude_of(spec.gain_db * (0.5 / spec.order));
    return shelf_of(poles_on_circle(spec.order, spread), poles_on_circle(spec.order, 1 / spread),
                    amplitude_of(spec.gain_db));
}

} // namespace maxflat::families::butterworth
