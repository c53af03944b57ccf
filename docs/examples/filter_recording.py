#!/usr/bin/python3
"""filter_recording.py IN.wav OUT.wav: an 80 Hz high-pass on each channel, written as floats.

Needs python3-lilv, which Debian has from release 13, and python3-scipy.
"""

import sys

import lilv
import numpy as np
from numpy.typing import NDArray
from scipy.io import wavfile

Samples = NDArray[np.float32]


def filtered(plugin: lilv.Plugin, rate: int, samples: Samples, **controls: float) -> Samples:
    # The plugin keeps only pointers, so each array must outlive the run. It works in place, and
    # a control that is not connected stays at its default.
    audio = samples.copy()
    values = {symbol: np.array([value], np.float32) for symbol, value in controls.items()}
    instance = lilv.Instance(plugin, rate)
    for symbol, array in {"in": audio, "out": audio, **values}.items():
        instance.connect_port(plugin.get_port_by_symbol(symbol).get_index(), array)
    instance.activate()
    instance.run(len(audio))
    instance.deactivate()
    return audio


def read(path: str) -> tuple[int, Samples]:
    """The rate, and a row for each channel with full scale at 1."""
    rate, frames = wavfile.read(path)
    if frames.dtype == np.uint8:
        frames = frames / 128 - 1
    elif frames.dtype.kind == "i":
        frames = frames / 2.0 ** (8 * frames.itemsize - 1)
    return rate, np.atleast_2d(frames.T).astype(np.float32)


def main(source: str, target: str) -> None:
    world = lilv.World()
    world.load_all()
    try:
        plugin = world.get_all_plugins()["urn:maxflat:mono"]
    except KeyError:
        sys.exit("Maxflat is not installed, nor on LV2_PATH")
    rate, channels = read(source)
    if not 8000 <= rate <= 768000:
        sys.exit(f"Maxflat does not run at {rate} Hz")
    result = [filtered(plugin, rate, each, type=1, frequency=80) for each in channels]
    with open(target, "xb") as file:  # never over an existing one
        wavfile.write(file, rate, np.transpose(result))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
