"""Draws the plots in linear-phase.md, and prints its table, from the built plugins' own output.

Needs what plots.py needs:

    LV2_PATH=$PWD/build/lv2 /usr/bin/python3 docs/linear_phase_plots.py
"""

import math
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from matplotlib import pyplot
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.io import wavfile

Samples = NDArray[np.float64]

RATE = 48000
LATENCIES_MS = [6, 12, 25, 50, 100, 200, 400, 800]
ORDERS = [1, 2, 3, 4, 6, 8, 16, 32]
LOWEST_HZ = 5
SERVED_ERROR = 0.01
HIGH_PASS = 1


def render(plugin: str, signal: Samples, **controls: float) -> Samples:
    flags = [word for symbol, value in controls.items() for word in ("-c", symbol, str(value))]
    with tempfile.TemporaryDirectory() as folder:
        source, target = f"{folder}/in.wav", f"{folder}/out.wav"
        wavfile.write(source, RATE, signal.astype(np.float32))
        command = ["lv2apply", "-i", source, "-o", target, *flags, f"urn:maxflat:{plugin}"]
        subprocess.run(command, check=True)
        return np.frombuffer(Path(target).read_bytes()[-4 * len(signal):], "<f4").astype(float)


def latency(resolution: int) -> int:
    return LATENCIES_MS[resolution] * RATE // 1000


def high_pass(order: int, cutoff: float, resolution: int) -> tuple[Samples, Samples, Samples]:
    """Frequencies, the measured response less its latency, and the Butterworth formula's."""
    impulse = np.zeros(2 * latency(resolution) + 1)
    impulse[0] = 1
    taps = render("linear-mono", impulse, type=HIGH_PASS, order=order, frequency=cutoff,
                  resolution=resolution)
    size = 1 << (8 * len(taps)).bit_length()
    centred = np.roll(np.pad(taps, (0, size - len(taps))), -latency(resolution))
    hertz = np.fft.rfftfreq(size, 1 / RATE)[1:-1]
    w = np.tan(np.pi * hertz / RATE) / np.tan(np.pi * cutoff / RATE)
    ideal = np.exp(-np.logaddexp(0, -2 * order * np.log(w)) / 2)
    return hertz, np.fft.rfft(centred)[1:-1].real, ideal


def lowest_cutoff(order: int, resolution: int) -> int:
    """In Hz, rounded up to a whole number of two digits."""
    def serves(cutoff: float) -> bool:
        _, heard, ideal = high_pass(order, cutoff, resolution)
        return bool(np.max(abs(heard - ideal)) < SERVED_ERROR)

    if serves(LOWEST_HZ):
        return LOWEST_HZ
    low, high = float(LOWEST_HZ), 24000 / LATENCIES_MS[resolution]
    while high > 1.01 * low:
        middle = math.sqrt(low * high)
        low, high = (low, middle) if serves(middle) else (middle, high)
    step = int(10 ** max(int(math.log10(high)) - 1, 0))
    return math.ceil(high / step) * step


def print_table() -> None:
    print("| `resolution` |", " | ".join(str(6 * order) for order in ORDERS), "|")
    print("|---" * (len(ORDERS) + 1) + "|")
    for resolution, milliseconds in enumerate(LATENCIES_MS):
        cells = " | ".join(str(lowest_cutoff(order, resolution)) for order in ORDERS)
        print(f"| {milliseconds} ms | {cells} |")


def pre_ringing() -> Figure:
    figure, grid = pyplot.subplots(2, 2, figsize=(12, 5.6), sharex=True, sharey="row")
    seconds = np.arange(-RATE // 2, RATE) / RATE
    struck = np.maximum(seconds, 0)
    drum = 0.8 * np.sin(2 * np.pi * 70 * struck) * np.exp(-struck / 0.03)
    for (waves, levels), order in zip(grid.T, (2, 16)):
        controls = {"type": HIGH_PASS, "order": order, "frequency": 50}
        delayed = render("linear-mono", drum, resolution=6, **controls)
        for label, signal, colour, width in (
            ("input", drum, "0.8", 5),
            ("recursive", render("mono", drum, **controls), "C0", 1.3),
            ("linear phase", np.roll(delayed, -latency(6)), "C1", 1.3),
        ):
            waves.plot(1000 * seconds, signal, color=colour, linewidth=width, label=label)
            level = 20 * np.log10(np.maximum(abs(signal), 1e-9))
            levels.plot(1000 * seconds, level, color=colour, linewidth=min(width, 2))
        waves.set(title=f"A 70 Hz drum through a {6 * order} dB/oct high-pass at 50 Hz")
        levels.set(xlim=(-120, 120), ylim=(-80, 0), xlabel="ms from the hit")
    grid[0, 0].set(ylabel="sample")
    grid[1, 0].set(ylabel="dB")
    for axes in grid.flat:
        axes.grid(alpha=0.3)
    figure.legend(handles=grid[0, 0].get_lines(), loc="upper center", ncols=3, frameon=False)
    return figure


def resolutions() -> Figure:
    figure, (curves, errors) = pyplot.subplots(1, 2, figsize=(12, 3.8), sharex=True)
    hertz, _, ideal = high_pass(4, 20, 7)
    curves.plot(hertz, 20 * np.log10(ideal), color="0.8", linewidth=6, label="ideal")
    for resolution in (2, 3, 4, 5):
        hertz, heard, ideal = high_pass(4, 20, resolution)
        curves.plot(hertz, 20 * np.log10(abs(heard)), label=f"{LATENCIES_MS[resolution]} ms")
        errors.plot(hertz, 20 * np.log10(abs(heard - ideal) + 1e-9))
    errors.axhline(20 * math.log10(SERVED_ERROR), color="0.3", linestyle="--", linewidth=1)
    curves.set(title="24 dB/oct high-pass at 20 Hz, dB", ylim=(-60, 5))
    errors.set(title="Its error, dB of full scale", ylim=(-120, 0))
    ticks = [3, 10, 20, 50, 100, 200]
    for axes in (curves, errors):
        axes.set(xscale="log", xlim=(ticks[0], ticks[-1]), xlabel="Hz")
        axes.set_xticks(ticks, [str(tick) for tick in ticks])
        axes.set_xticks([], minor=True)
        axes.grid(alpha=0.3)
    figure.legend(loc="upper center", ncols=5, frameon=False)
    return figure


def main() -> None:
    for name, figure in (("pre-ringing", pre_ringing()), ("resolutions", resolutions())):
        figure.tight_layout(rect=(0, 0, 1, 0.93))
        figure.savefig(Path(__file__).parent / "images" / f"{name}.png", dpi=90)
    print_table()


if __name__ == "__main__":
    main()
