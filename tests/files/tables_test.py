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


def run(command, settings, *more):
    flags = [f"--{name}={value}" for name, value in settings.items()]
    program = os.environ["MAXFLAT_PROGRAM"]
    return subprocess.run([program, command, *flags, *more], capture_output=True, check=True)


def table(command, settings, *more):
    return io.BytesIO(run(command, settings, *more).stdout)


def response(settings, *more):
    return np.genfromtxt(table("response", settings, *more), delimiter=",", names=True)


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
        rows = response(settings)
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
        rows = response(settings)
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
                rows = response(settings, *flags)
                hz = rows["frequency_hz"]
                wanted = signal.freqz(heard, 1, hz, fs=48000)[1] * np.exp(2j * np.pi * hz * 0.025)
                np.testing.assert_allclose(gains_in(rows), wanted, atol=3e-6)
                np.testing.assert_array_equal(rows["group_delay_ms"], 25)


def halves(order, split_hz, hz):
    """The low and the high half of a split, from SciPy's Butterworth filters."""
    def butterworth(n, kind):
        design = signal.butter(n, split_hz, kind, fs=48000, output="sos")
        return signal.sosfreqz(design, hz, fs=48000)[1]

    low, high = (
        butterworth(order, kind) if order % 2 else butterworth(order // 2, kind) ** 2
        for kind in ("lowpass", "highpass")
    )
    return low, (-1) ** (order // 2) * high


class CrossoverTables(unittest.TestCase):
    SPLIT = "--split", "80", "2k5"

    def test_each_band_and_the_sum_are_those_of_scipys_filters(self):
        settings = {"slope1": 18, "slope2": 36, "level1": -3, "invert2": 1, "volume": -6}
        settings["delay2"] = "86cm"
        hz = np.geomspace(10, 0.499 * 48000, 400)
        (low1, high1), (low2, high2) = halves(3, 80, hz), halves(6, 2500, hz)
        bands = 10 ** (-6 / 20) * np.array(
            [10 ** (-3 / 20) * low1 * (low2 + high2), -high1 * low2, high1 * high2]
        )
        delayed = bands * np.exp(-2j * np.pi * np.outer([0, 120, 0], hz) / 48000)
        total = gains_in(response(settings, *self.SPLIT))
        np.testing.assert_allclose(total, delayed.sum(axis=0), atol=1e-6)
        for band in range(3):
            flags = *self.SPLIT, f"--band={band + 1}"
            rows = response(settings, *flags)
            np.testing.assert_allclose(gains_in(rows), delayed[band], rtol=1e-5)
            printed = run("coefficients", settings, *flags)
            sos = np.loadtxt(io.BytesIO(printed.stdout), delimiter=",")
            _, gains = signal.sosfreqz(sos, hz, fs=48000)
            np.testing.assert_allclose(gains, bands[band], atol=1e-6)
            self.assertEqual(b"a delay of 120 frames (2.5 ms)" in printed.stderr, band == 1)

    def test_the_linear_bands_add_up_to_a_delay_and_a_short_one_is_pointed_out(self):
        flags = *self.SPLIT, "--linear"
        taps = [
            np.loadtxt(table("coefficients", {"band": band, "resolution": "200ms"}, *flags))
            for band in (1, 2, 3)
        ]
        self.assertLess(error_db(sum(taps), np.eye(1, 19201, 9600)[0]), -120)
        gains = abs(signal.freqz(taps[1], 1, [80, 2500], fs=48000)[1])
        np.testing.assert_allclose(gains, 0.5, atol=1e-3)
        self.assertIn(b"too short", run("response", {"resolution": "6ms"}, *flags).stderr)
        self.assertEqual(run("response", {"resolution": "200ms"}, *flags).stderr, b"")

    def test_a_muted_band_is_minus_infinity_with_no_nan(self):
        for linear in [], ["--linear"]:
            rows = response({"mute2": 1, "band": 2}, *self.SPLIT, *linear)
            np.testing.assert_array_equal(rows["magnitude_db"], -np.inf)
            self.assertTrue(np.isfinite([rows["phase_degrees"], rows["group_delay_ms"]]).all())


if __name__ == "__main__":
    unittest.main()
