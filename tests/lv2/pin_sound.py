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
CROSSOVER = "urn:maxflat:crossover"
LINEAR_CROSSOVER = "urn:maxflat:linear-crossover"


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


def with_gains(magnitude, latency):
    taps = np.roll(np.fft.irfft(magnitude), latency)[:2 * latency + 1]
    return signal.lfilter(taps, 1, NOISE.astype(float))


def without_phase(sos, latency):
    response = signal.sosfreqz(sos, 2 * np.pi * np.fft.rfftfreq(2 * FRAMES))[1]
    return with_gains(np.abs(response), latency)


def on_side(sos):
    mid, side = (NOISE[0].astype(float) + sign * NOISE[1] for sign in (1, -1))
    return np.array([mid + through(sos, side), mid - through(sos, side)]) / 2


def half(order, hz, kind, samples):
    """Of a crossover's split: Linkwitz-Riley at an even order, and Butterworth at an odd one."""
    sign = (-1) ** (order // 2) if kind == "highpass" else 1
    if order % 2:
        return sign * through(butterworth(order, hz, kind), samples)
    return sign * through(np.tile(butterworth(order // 2, hz, kind), (2, 1)), samples)


def bands_of(splits):
    """Each split divides the top band, and puts those below through its all-pass."""
    lower, top = [], NOISE
    for order, hz in splits:
        lower = [half(order, hz, "lowpass", x) + half(order, hz, "highpass", x) for x in lower]
        lower.append(half(order, hz, "lowpass", top))
        top = half(order, hz, "highpass", top)
    return lower + [top]


def linear_bands_of(splits, latency):
    warped = np.tan(np.pi * np.fft.rfftfreq(2 * FRAMES))
    gains, top = [], 1
    for order, hz in splits:
        low = 1 / (1 + (warped / np.tan(np.pi * hz / RATE)) ** order)
        gains.append(top * low)
        top = top * (1 - low)
    return [with_gains(each, latency) for each in gains + [top]]


def outputs_of(bands, gains=(1, 1, 1, 1), delays=(0, 0, 0, 0), mono_bass=False):
    """A crossover's ten: the sum, and then the four bands."""
    bands = bands + [np.zeros(NOISE.shape)] * (4 - len(bands))
    if mono_bass:
        bands[0] = np.tile(bands[0].mean(axis=0), (2, 1))
    bands = [gain * np.pad(band, ((0, 0), (delay, 0)))[:, :FRAMES]
             for band, gain, delay in zip(bands, gains, delays)]
    return np.concatenate([sum(bands), *bands])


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
    f"{CROSSOVER} bands=3": outputs_of(bands_of([(4, 200), (4, 2000)])),
    f"{CROSSOVER} bands=4 order1=3 order2=6 order3=1 level2=-20 invert3=1 delay4=1 mono_bass=1":
        outputs_of(bands_of([(3, 200), (6, 2000), (1, 8000)]), (1, 0.1, -1, 1), (0, 0, 0, 48),
                   mono_bass=True),
    f"{CROSSOVER} split1=5000 order1=8 solo1=1 solo2=1 mute1=1 volume=-20":
        outputs_of(bands_of([(8, 5000), (4, 2000)]), (0, 0.1, 0, 0)),
    f"{LINEAR_CROSSOVER} bands=4 split1=1000 order2=7 invert1=1 delay3=2 resolution=2":
        outputs_of(linear_bands_of([(4, 1000), (8, 2000), (4, 8000)], 1200), (-1, 1, 1, 1),
                   (0, 0, 96, 0)),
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
