"""Prints pinned_sound.txt: what a few saved settings make of a fixed noise at 48 kHz.

    LV2_PATH=$PWD/build/lv2 /usr/bin/python3 tests/lv2/pin_sound.py > tests/lv2/pinned_sound.txt

Rows marked scipy owe nothing to the plugin. The others have no textbook form, and are recorded from
it through lv2apply: if one of those changes, so does the sound of somebody's project.
"""

import subprocess
import tempfile
import warnings
from pathlib import Path

import numpy as np
from scipy import signal
from scipy.io import wavfile

RATE = 48000
FRAMES = 4096
STRIDE = 509
KEYED = "urn:maxflat:keyed"
LINEAR = "urn:maxflat:linear-stereo"


def noise():
    """Two channels from C++'s std::minstd_rand, which is the same everywhere."""
    state, samples = 1, []
    for _ in range(2 * FRAMES):
        state = state * 48271 % 2147483647
        samples.append(state / 2147483647 - 0.5)
    return np.array(samples, dtype=np.float32).reshape(2, FRAMES)


NOISE = noise()


def through(sos, samples=NOISE):
    return signal.sosfilt(sos, samples.astype(float))


def butterworth(order, hz, kind="lowpass"):
    return signal.butter(order, hz, kind, fs=RATE, output="sos")


def digital(zeros, poles, gain, hz):
    """The bilinear transform of a prototype, prewarped at hz."""
    return signal.zpk2sos(*signal.bilinear_zpk(zeros, poles, gain, 0.5 / np.tan(np.pi * hz / RATE)))


def resonant_lowpass(hz, resonance_db):
    q = 10 ** (-resonance_db / 40)
    pairs = [np.roots([1, 2 * np.cos(angle) * q, 1]) for angle in (np.pi / 8, 3 * np.pi / 8)]
    return digital([], np.concatenate(pairs), 1, hz)


def low_shelf(order, hz, gain_db):
    poles = signal.buttap(order)[1]
    radius = 10 ** (gain_db / 40 / order)
    return digital(poles * radius, poles / radius, 1, hz)


def without_phase(sos, latency):
    magnitude = np.abs(signal.sosfreqz(sos, 2 * np.pi * np.fft.rfftfreq(2 * FRAMES))[1])
    taps = np.roll(np.fft.irfft(magnitude), latency)[:2 * latency + 1]
    return signal.lfilter(taps, 1, NOISE.astype(float))


def on_side(sos):
    mid, side = (NOISE[0].astype(float) + sign * NOISE[1] for sign in (1, -1))
    return np.array([mid + through(sos, side), mid - through(sos, side)]) / 2


FROM_SCIPY = {
    "order=4": through(butterworth(4, 1000)),
    "type=1 order=3 frequency=80": through(butterworth(3, 80, "highpass")),
    "frequency=800 resonance=15": through(resonant_lowpass(800, 15)),
    "family=1 order=8 frequency=2000": through(np.tile(butterworth(4, 2000), (2, 1))),
    "family=5 order=6 frequency=3000": through(digital(*signal.besselap(6, "mag"), 3000)),
    "type=4 order=5 frequency=300 gain=9": through(low_shelf(5, 300, 9)),
    "type=1 order=2 frequency=120 placement=4": on_side(butterworth(2, 120, "highpass")),
    "mix=25 level=-6": (through(butterworth(4, 1000)) / 4 + NOISE * 0.75) * 10 ** (-6 / 20),
    "mix=50 invert=1": (NOISE - through(butterworth(4, 1000))) / 2,
    f"{LINEAR} frequency=3000 resolution=2": without_phase(butterworth(4, 3000), 1200),
}

FROM_PLUGIN = [
    "type=2 family=2 order=5 width=2 ripple=0.5",
    "type=3 family=3 order=6 frequency=2500 width=0.5 rejection=60",
    "family=4 order=16 frequency=16000 rejection=100",
    "type=6 family=4 order=4 width=1.5 gain=-12",
    "type=5 family=2 order=7 frequency=4000 gain=6 resonance=3",
    "type=7 family=5 order=3 frequency=700 gain=4",
    "type=8 family=1 order=4 frequency=500",
    "order=8 frequency=14000 match=1",
    "type=5 order=1 frequency=10000 gain=4 match=1",
    "lfo_depth=2 lfo_rate=23 lfo_phase=40 lfo_spread=70 resonance=6",
    "lfo_depth=-1.5 lfo_shape=2 lfo_sync=21",
    "lfo_depth=2 lfo_shape=4 lfo_rate=90",
    "lfo_depth=2 lfo_shape=5 lfo_rate=90",
    "frequency=300 envelope_depth=3 envelope_attack=40 envelope_sensitivity=3",
    f"{KEYED} envelope_source=1 envelope_depth=-2 envelope_attack=30",
    f"{LINEAR} type=1 family=4 frequency=200 placement=3 resolution=1",
]


def from_plugin(settings):
    """The stereo one, unless the settings start with another's URI."""
    words = settings.split()
    uri = words.pop(0) if settings.startswith("urn:") else "urn:maxflat:stereo"
    flags = [word for pair in words for word in ["-c", *pair.split("=")]]
    sidechain = np.full((2 if uri == KEYED else 0, FRAMES), 0.125, np.float32)
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", wavfile.WavFileWarning)
        source, result = Path(folder, "in.wav"), Path(folder, "out.wav")
        wavfile.write(source, RATE, np.r_[NOISE, sidechain].T)
        subprocess.run(["lv2apply", "-i", source, "-o", result, *flags, uri], check=True)
        return wavfile.read(result)[1].T


def print_row(origin, settings, output):
    print(origin, settings, ":", *(f"{sample:.9g}" for sample in output.ravel()[STRIDE::STRIDE]))


for settings, output in FROM_SCIPY.items():
    print_row("scipy", settings, output)
for settings in FROM_PLUGIN:
    print_row("plugin", settings, from_plugin(settings))
