// The Bessel family, which has the flattest group delay. Its shelf is a ratio of two Bessel
// polynomials, so its delay is as flat. It is monotonic too, since the polynomial's slope in dB
// per octave only ever grows.
#pragma once

#include "core/design/families/bessel_poles.hpp"
#include "core/design/families/prototype.hpp"

namespace maxflat::families::bessel {

template <class Real>
struct Loss {
    Real power = 1;
    Real slope = 0; // d ln(power) / d ln(w)
};

template <class Real>
Loss<Real> loss_at(const BasicAnalogFilter<Real>& filter, Real w) noexcept {
    Loss<Real> loss;
    for (const BasicStage<Real>& stage : filter) {
        const BasicComplex<Real> value{1 - stage.poles.c2 * square(w), stage.poles.c1 * w};
        const Real power = squared_radius(value);
        loss.power *= power;
        loss.slope += 2 * (square(value.imag()) - 2 * value.real() * (1 - value.real())) / power;
    }
    return loss;
}

/// The w at which loss(w spread) / loss(w / spread) = spread^2N: the shelf's half-gain point.
template <class Real>
Real midpoint(int order, Real log_spread) noexcept {
    const Roots<Real> poles(order, bessel_poles);
    const BasicAnalogFilter<Real> filter = lowpass_of(poles);
    const Real spread = exp(log_spread);
    Real w = radius(poles[poles.size() / 2]);
    for (int round = 0; round < 16; ++round) { // Newton's method, in ln(w)
        const Loss<Real> above = loss_at(filter, w * spread);
        const Loss<Real> below = loss_at(filter, w / spread);
        const Real step =
            (log(above.power / below.power) - 2 * order * log_spread) / (above.slope - below.slope);
        w *= exp(-step);
        if (everywhere(abs(step) < 1e-6)) {
            break;
        }
    }
    return w;
}

template <class Real>
BasicAnalogFilter<Real> lowpass(const BasicFilterSpec<Real>& spec) noexcept {
    return lowpass_of(Roots<Real>(spec.order, bessel_poles));
}

template <class Real>
BasicAnalogFilter<Real> lowshelf(const BasicFilterSpec<Real>& spec) noexcept {
    const Roots<Real> poles(spec.order, bessel_poles);
    const Real log_spread = spec.gain_db * (nepers_per_decibel / (2 * spec.order));
    // At 0 dB the equation is 0 = 0, so take the midpoint of a shelf just beside it.
    const Real w = midpoint<Real>(spec.order, max(abs(log_spread), Real(1e-5)));
    const Real spread = exp(log_spread);
    return shelf_of(Roots(poles).scale(spread / w), Roots(poles).scale(1 / (spread * w)),
                    amplitude_of(spec.gain_db));
}

} // namespace maxflat::families::bessel
