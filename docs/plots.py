"""Draws the plots in filters.md from the built plugin's own impulse responses.

Needs python3-matplotlib, python3-scipy and lilv-utils:

    LV2_PATH=$PWD/build/lv2 /usr/bin/python3 docs/plots.py
"""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.io import wavfile

Curve = NDArray[np.float64]

RATE = 48000
FRAMES = 1 << 16
HERTZ = np.fft.rfftfreq(FRAMES, 1 / RATE)[1:-1]
FAMILIES = ["Butterworth", "Linkwitz-Riley", "Chebyshev I", "Chebyshev II", "Elliptic", "Bessel"]
TYPES = [
    "Low-pass", "High-pass", "Band-pass", "Band-stop", "Low shelf", "High shelf", "Band shelf",
    "Tilt",
]


def measure(**controls: float) -> tuple[Curve, Curve]:
    """The magnitude in dB, and the group delay in ms where there is a signal to delay."""
    impulse = np.zeros(FRAMES, np.float32)
    impulse[0] = 1
    flags = [word for symbol, value in controls.items() for word in ("-c", symbol, str(value))]
    with tempfile.TemporaryDirectory() as folder:
        source, target = f"{folder}/in.wav", f"{folder}/out.wav"
        wavfile.write(source, RATE, impulse)
        command = ["lv2apply", "-i", source, "-o", target, *flags, "urn:maxflat:mono"]
        subprocess.run(command, check=True)
        samples = np.frombuffer(Path(target).read_bytes()[-4 * FRAMES:], "<f4").astype(float)
    spectrum = np.fft.rfft(samples)[1:-1]
    delay = (np.fft.rfft(samples * np.arange(FRAMES))[1:-1] / spectrum).real * 1000 / RATE
    decibels = 20.0 * np.log10(abs(spectrum))
    return decibels, np.where(decibels > -50, delay, np.nan)


def frame(axes: Axes, title: str, hertz: tuple[int, int], values: tuple[float, float]) -> None:
    ticks = [tick for tick in (100, 300, 1000, 3000, 10000, 20000) if hertz[0] <= tick <= hertz[1]]
    axes.set(title=title, xscale="log", xlim=hertz, ylim=values)
    axes.set_xticks(ticks, [f"{tick // 1000}k" if tick >= 1000 else str(tick) for tick in ticks])
    axes.set_xticks([], minor=True)
    axes.grid(alpha=0.3)


def families() -> Figure:
    figure, (whole, corner, delays) = pyplot.subplots(1, 3, figsize=(12, 3.8))
    for family, name in enumerate(FAMILIES):
        decibels, delay = measure(family=family, order=8, ripple=0.5)
        whole.plot(HERTZ, decibels, label=name)
        corner.plot(HERTZ, decibels)
        delays.plot(HERTZ, delay)
    frame(whole, "Magnitude, dB", (200, 10000), (-100, 5))
    frame(corner, "The pass band, dB", (100, 1300), (-7, 0.5))
    frame(delays, "Group delay, ms", (100, 3000), (0, 8))
    figure.legend(loc="upper center", ncols=6, frameon=False)
    return figure


def types() -> Figure:
    figure, grid = pyplot.subplots(2, 4, figsize=(12, 5.2))
    for kind, axes in enumerate(grid.flat):
        for order in (1, 4, 16):
            decibels = measure(type=kind, order=order, gain=12, width=2)[0]
            axes.plot(HERTZ, decibels, label=f"{6 * order} dB/oct")
        if kind not in (2, 3, 6):
            decibels = measure(type=kind, gain=12, resonance=9)[0]
            axes.plot(HERTZ, decibels, "--", label="24 dB/oct, resonance 9 dB")
        frame(axes, f"{TYPES[kind]}, dB", (70, 14000), (-60, 12) if kind < 4 else (-12, 18))
    figure.legend(handles=grid[0, 0].get_lines(), loc="upper center", ncols=4, frameon=False)
    return figure


def match() -> Figure:
    figure, (curves, errors) = pyplot.subplots(1, 2, figsize=(12, 3.6))
    analog = -10 * np.log10(1 + (HERTZ / 10000) ** 8)
    matched = measure(frequency=10000, match=1)[0]
    curves.plot(HERTZ, analog, color="0.8", linewidth=6, label="analog")
    curves.plot(HERTZ, measure(frequency=10000)[0], label="match off")
    curves.plot(HERTZ, matched, label="match on")
    errors.plot(HERTZ, matched - analog, color="C1")
    frame(curves, "24 dB/oct low-pass at 10 kHz, dB", (3000, 24000), (-60, 5))
    frame(errors, "match on, less analog, dB", (3000, 20000), (-0.2, 0.2))
    figure.legend(loc="upper center", ncols=3, frameon=False)
    return figure


def main() -> None:
    for draw in (families, types, match):
        figure = draw()
        figure.supxlabel("Hz")
        figure.tight_layout(rect=(0, 0, 1, 0.93))
        figure.savefig(Path(__file__).parent / "images" / f"{draw.__name__}.png", dpi=90)


if __name__ == "__main__":
    main()
