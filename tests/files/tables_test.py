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
    {"invert": 1, "order": 5},
    {"invert": 1, "mix": 30, "level": 3},
    {"invert": 1, "enabled": 0},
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
    result = subprocess.run([program, command, *flags, *more], capture_output=True, check=True)
    return io.BytesIO(result.stdout)


def sos_of(settings):
    return np.loadtxt(table("coefficients", settings), delimiter=",", ndmin=2)


def through_plugin(samples, settings, uri="urn:maxflat:mono"):
    controls = dict(settings)
    with tempfile.TemporaryDirectory() as folder:
        source, result = f"{folder}/in.wav", f"{folder}/out.wav"
        wavfile.write(source, controls.pop("rate", 48000), samples)
        flags = [word for name, value in controls.items() for word in ("-c", name, str(value))]
        subprocess.check_call(["lv2apply", "-i", source, "-o", result, *flags, uri])
        with open(result, "rb") as wav:
            return np.frombuffer(wav.read()[-samples.nbytes:], np.float32)


def gains_in(rows):
    return 10 ** (rows["magnitude_db"] / 20) * np.exp(1j * np.radians(rows["phase_degrees"]))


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
        np.testing.assert_allclose(gains_in(rows), wanted, rtol=1e-6)
        delay_ms = -1000 * np.angle(above / below) / (2 * np.pi * 0.02)
        np.testing.assert_allclose(rows["group_delay_ms"], delay_ms, rtol=1e-4)

    def test_the_response_includes_mix_and_level_where_asked(self):
        rows = table("response", {"mix": 25, "level": 6}, "--at", "1k")
        hz, magnitude_db = np.loadtxt(rows, delimiter=",", skiprows=1)[:2]
        # At its cutoff an order-4 low-pass is at half power and inverted.
        self.assertEqual(hz, 1000)
        self.assertAlmostEqual(magnitude_db, 6 + 20 * np.log10(0.75 - 0.25 * 0.5**0.5), places=5)

    def test_a_null_is_minus_infinity_and_a_deep_stop_band_is_not(self):
        def row(settings, hz):
            rows = table("response", settings, "--at", str(hz))
            return np.loadtxt(rows, delimiter=",", skiprows=1)

        for settings, hz in [
            ({"type": "highpass"}, 0),
            ({}, 24000),
            ({"order": 1}, 24000),
            ({"type": "bandstop"}, 1000),
            ({"type": "bandstop", "order": 1, "frequency": 50, "rate": 44100}, 50),
            ({"type": "allpass", "order": 2, "mix": 50}, 1000),
            ({"type": "highpass", "invert": 1, "mix": 50}, 24000),
        ]:
            with self.subTest(settings):
                self.assertEqual(row(settings, hz)[1], -np.inf)
                self.assertTrue(np.isfinite(row(settings, hz)[2:]).all())
        ratio = np.tan(np.pi * 20000 / 48000) / np.tan(np.pi * 1000 / 48000)
        self.assertAlmostEqual(row({"order": 32}, 20000)[1], -640 * np.log10(ratio), places=3)

    def test_inverted_at_half_mix_leaves_what_the_filter_takes_out(self):
        settings = {"invert": 1, "mix": 50, "order": 3}
        rows = np.genfromtxt(table("response", settings), delimiter=",", names=True)
        design = signal.butter(3, 1000, fs=48000, output="sos")
        wanted = (1 - signal.sosfreqz(design, rows["frequency_hz"], fs=48000)[1]) / 2
        np.testing.assert_allclose(gains_in(rows), wanted, rtol=1e-6)
        np.testing.assert_allclose(
            signal.sosfreqz(sos_of(settings), rows["frequency_hz"], fs=48000)[1], wanted, atol=1e-6
        )

    def test_the_linear_tables_are_the_linear_plugins_impulse_response(self):
        latency = 1200
        impulse = np.eye(1, 2 * latency + 1, dtype=np.float32)[0]
        for settings in [
            {"type": 1, "frequency": 40, "order": 8},  # Far from its ideal at this resolution.
            {"invert": 1, "mix": 70, "level": 3},
            {"enabled": 0},
        ]:
            with self.subTest(settings):
                ports = {**settings, "resolution": 2}
                heard = through_plugin(impulse, ports, "urn:maxflat:linear-mono")
                flags = "--linear", "--resolution=25ms"
                taps = np.loadtxt(table("coefficients", settings, *flags))
                self.assertLess(error_db(taps, heard), -120)
                rows = np.genfromtxt(table("response", settings, *flags), delimiter=",", names=True)
                hz = rows["frequency_hz"]
                wanted = signal.freqz(heard, 1, hz, fs=48000)[1] * np.exp(2j * np.pi * hz * 0.025)
                np.testing.assert_allclose(gains_in(rows), wanted, atol=3e-6)
                np.testing.assert_array_equal(rows["group_delay_ms"], 25)


if __name__ == "__main__":
    unittest.main()
