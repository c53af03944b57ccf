"""Prints SciPy's responses at 48 kHz, for families_test.cpp.

A line is: type, family, order, frequency, resonance, width, gain, ripple, rejection, then a
frequency, a real part and an imaginary part for each probe.
"""

import itertools

import numpy as np
from scipy import optimize, signal, special

RATE = 48000
LOWPASS, HIGHPASS, BANDPASS, BANDSTOP, LOWSHELF, HIGHSHELF, BANDSHELF, TILT, ALLPASS = range(9)
BUTTERWORTH, LINKWITZ_RILEY, CHEBYSHEV1, CHEBYSHEV2, ELLIPTIC, BESSEL = range(6)
PROBES = np.array([0.02, 0.3, 0.6, 0.9, 0.98, 1, 1.004, 1.03, 1.2, 2, 9])
# frequency, resonance, width, gain, ripple, rejection: all exact as floats.
SETTINGS = [
    (3000, 0, 1, 12, 0.125, 80),
    (7000, 9, 4.5, -30, 3, 40),
    (9000, -18, 0.5, 36, 2**-6, 120),
]


def deepest_rejection(order, ripple):
    """The rejection at which an elliptic filter's selectivity is 0.99."""
    nome = np.exp(-np.pi * special.ellipkm1(0.99**2) / special.ellipk(0.99**2) * order)
    n = np.arange(1, 20)
    modulus = 4 * np.sqrt(nome) * np.prod((1 + nome ** (2 * n)) / (1 + nome ** (2 * n - 1))) ** 4
    return 10 * np.log10(1 + (10 ** (ripple / 10) - 1) / modulus**2)


def prototype(family, order, ripple, rejection):
    z, p, k = {
        BUTTERWORTH: lambda: signal.buttap(order),
        CHEBYSHEV1: lambda: signal.cheb1ap(order, ripple),
        CHEBYSHEV2: lambda: signal.cheb2ap(order, rejection),
        ELLIPTIC: lambda: signal.ellipap(
            order, ripple, max(rejection, deepest_rejection(order, ripple))
        ),
        BESSEL: lambda: signal.besselap(order),
    }[family]()
    z, p = np.atleast_1d(z), np.atleast_1d(p)
    half_power = optimize.brentq(
        lambda w: abs(signal.freqs_zpk(z, p, k, [w])[1][0]) ** 2 - 0.5, 1e-7, 1e3, xtol=1e-20
    )
    return signal.lp2lp_zpk(z, p, k, 1 / half_power)


def butterworth_shelf(order, gain):
    spread = 10 ** (gain / (40 * order))
    poles = signal.buttap(order)[1]
    return poles * spread, poles / spread, 1


def damped(roots, factor):
    """Scales the damping of each conjugate pair, and of a double real root."""
    is_real = abs(roots.imag) < 1e-9 * abs(roots)
    pairs = list(roots[~is_real & (roots.imag > 0)])
    singles = list(roots[is_real])
    if len(singles) == 2:
        pairs, singles = pairs + singles[:1], []
    moved = [np.roots([1, -2 * factor * root.real, abs(root) ** 2]) for root in pairs]
    return np.concatenate(moved + [singles])


def analog(kind, family, order, resonance, width, gain, ripple, rejection):
    is_shelf = LOWSHELF <= kind <= TILT
    is_doubled = family == LINKWITZ_RILEY
    if is_doubled:
        family, order, gain = BUTTERWORTH, (order + 1) // 2, gain / 2
    z, p, k = (
        butterworth_shelf(order, gain) if is_shelf else prototype(family, order, ripple, rejection)
    )
    pairs = order if is_doubled else order // 2
    if kind == ALLPASS:
        z, k = -p, (-1) ** len(p)
    if kind == TILT:
        k *= 10 ** (-gain / 40)
    if is_doubled and kind != ALLPASS:
        z, p, k = np.tile(z, 2), np.tile(p, 2), k**2 * ((-1) ** order if kind == HIGHPASS else 1)
    band = 2 ** (width / 2) - 2 ** (-width / 2)
    if kind in (BANDPASS, BANDSHELF):
        return signal.lp2bp_zpk(z, p, k, 1, band)
    if kind == BANDSTOP:
        return signal.lp2bs_zpk(z, p, k, 1, band)
    factor = 10 ** (-resonance / (20 * max(pairs, 1)))
    z, p = damped(z + 0j, factor), damped(p + 0j, factor)
    return signal.lp2hp_zpk(z, p, k) if kind in (HIGHPASS, HIGHSHELF, TILT) else (z, p, k)


def main():
    cases = itertools.product(range(9), range(6), range(1, 33), SETTINGS)
    for kind, family, order, values in cases:
        if LOWSHELF <= kind <= TILT and family > LINKWITZ_RILEY:
            continue  # no textbook has these: their properties are tested instead
        frequency, _, width = values[:3]
        w = PROBES
        if kind in (BANDPASS, BANDSTOP, BANDSHELF):
            # The same places on the prototype, on the upper and the lower edge in turn.
            half = (1 / w if kind == BANDSTOP else w) * np.sinh(np.log(2) * width / 2)
            w = np.sqrt(half**2 + 1) + half * (-1) ** np.arange(len(w))
        elif kind in (HIGHPASS, HIGHSHELF, TILT):
            w = 1 / w
        hertz = np.arctan(w * np.tan(np.pi * frequency / RATE)) * RATE / np.pi
        response = signal.freqs_zpk(*analog(kind, family, order, *values[1:]), w)[1]
        probes = np.column_stack([hertz, response.real, response.imag]).ravel()
        print(kind, family, order, *values, *probes)


if __name__ == "__main__":
    main()
