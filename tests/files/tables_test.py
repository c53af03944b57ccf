"""`maxflat coefficients` and `maxflat response`, against SciPy and the built plugin."""

import io
import os
import subprocess
import tempfile
import unittest

import numpy as np
from scipy import signal
from scipy.io import wavfile

CASES = [
    {},
    {"type": 1, "frequency": 20, "order": 32},
    {"type": 1, "frequency": 5, "order": 3, "rate": 192000},
    {"resonance": 24, "level": -12, "rate": 44100},
    {"enabled": 0, "level": 6},
    {"mix": 0, "level": 6},
    {"mix": 50, "order": 1},
    {"mix": 99, "order": 32, "level": 3},
    {"mix": 50, "type": 8, "order": 7},
    {"mix": 40, "type": 1, "family": 1, "order": 2},
    {"mix": 25, "type": 2, "family": 4, "order": 16, "frequency": 200},
    {"match": 1, "frequency": 15000, "order": 8},
    {"match": 1, "mix": 70, "type": 5, "gain": 9, "frequency": 12000},
] + [
    {"type": shape, "family": family, "order": 5, "gain": -9}
    for shape in range(9)
    for family in range(6)
]


def table(command, settings, *more):
    flags = [f"--{name}={value}" for name, value in settings.items()]
    program = os.environ["MAXFLAT_PROGRAM"]
    return io.BytesIO(subprocess.check_output([program, command, *flags, *more]))


def sos_of(settings):
    return np.loadtxt(table("coefficients", settings), delimiter=",", ndmin=2)


def through_plugin(samples, settings):
    controls = dict(settings)
    with tempfile.TemporaryDirectory() as folder:
        source, result = f"{folder}/in.wav", f"{folder}/out.wav"
        wavfile.write(source, controls.pop("rate", 48000), samples)
        flags = [word for name, value in controls.items() for word in ("-c", name, str(value))]
        subprocess.check_call(["lv2apply", "-i", source, "-o", result, *flags, "urn:maxflat:mono"])
        with open(result, "rb") as wav:
            return np.frombuffer(wav.read()[-samples.nbytes:], np.float32)


def error_db(actual, wanted):
    ratio = np.linalg.norm(actual - wanted) / np.linalg.norm(wanted)
    return 20 * np.log10(max(ratio, 1e-20))


class Tables(unittest.TestCase):
    def test_sosfilt_reproduces_the_plugin(self):
        noise = np.random.default_rng(1).uniform(-0.25, 0.25, 12000).astype(np.float32)
        errors = []
        for settings in CASES:
            with self.subTest(settings):
                ours = signal.sosfilt(sos_of(settings), noise.astype(np.float64))
                errors.append(error_db(ours, through_plugin(noise, settings)))
                self.assertLess(errors[-1], -120)
        print(f"worst of {len(errors)}: {max(errors):.1f} dB")

    def test_the_response_is_that_of_scipys_own_design(self):
        settings = {"type": "highpass", "frequency": 300, "order": 5, "rate": "44.1k"}
        rows = np.genfromtxt(table("response", settings), delimiter=",", names=True)
        hz = rows["frequency_hz"]
        np.testing.assert_allclose(hz, np.geomspace(10, 0.499 * 44100, 400), rtol=1e-8)

        design = signal.butter(5, 300, "highpass", fs=44100, output="sos")
        below, wanted, above = (
            signal.sosfreqz(design, hz + step, fs=44100)[1] for step in (-0.01, 0, 0.01)
        )
        printed = 10 ** (rows["magnitude_db"] / 20) * np.exp(1j * np.radians(rows["phase_degrees"]))
        np.testing.assert_allclose(printed, wanted, rtol=1e-6)
        delay_ms = -1000 * np.angle(above / below) / (2 * np.pi * 0.02)
        np.testing.assert_allclose(rows["group_delay_ms"], delay_ms, rtol=1e-4)

    def test_the_response_includes_mix_and_level_where_asked(self):
        rows = table("response", {"mix": 25, "level": 6}, "--at", "1k")
        hz, magnitude_db = np.loadtxt(rows, delimiter=",", skiprows=1)[:2]
        # At its cutoff an order-4 low-pass is at half power and inverted.
        self.assertEqual(hz, 1000)
        self.assertAlmostEqual(magnitude_db, 6 + 20 * np.log10(0.75 - 0.25 * 0.5**0.5), places=5)


if __name__ == "__main__":
    unittest.main()
