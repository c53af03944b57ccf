"""Prints bessel_poles.hpp. Needs python3-mpmath: doubles cannot find these roots at high orders."""

from math import factorial

import mpmath

MAX_ORDER = 32
HEAD = """// Made by bessel_poles.py.
#pragma once

#include <array>

namespace maxflat::families {

/// {real, imaginary} for each order in turn, as Roots lists them, with half power at W = 1.
inline constexpr auto bessel_poles = std::to_array<std::array<double, 2>>({"""
TAIL = """});

} // namespace maxflat::families"""


def poles(order: int) -> list[complex]:
    """The upper roots of the reverse Bessel polynomial, from the highest Q down."""
    terms = [
        factorial(2 * order - k) // (2 ** (order - k) * factorial(k) * factorial(order - k))
        for k in range(order, -1, -1)
    ]
    half_power = mpmath.findroot(
        lambda w: abs(mpmath.polyval(terms, 1j * w)) / terms[-1] - mpmath.sqrt(2),
        (0.5, 10),
        solver="bisect",
    )
    roots = mpmath.polyroots(terms, maxsteps=500, extraprec=400)
    scaled = sorted((complex(root / half_power) for root in roots), key=lambda root: -root.imag)
    return scaled[: (order + 1) // 2]


def main() -> None:
    mpmath.mp.dps = 30
    print(HEAD)
    for order in range(1, MAX_ORDER + 1):
        print(f"    // order {order}")
        for pole in poles(order):
            print(f"    {{{pole.real!r}, {pole.imag!r}}},")
    print(TAIL)


if __name__ == "__main__":
    main()
