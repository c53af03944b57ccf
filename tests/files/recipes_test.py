"""Runs each command of docs/recipes.md as it is printed, and listens to the result."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from sounds import PROGRAM, RATE, InFolder, convert, decoded, main, probe, samples_of, tags_of, wave

SOURCE = Path(__file__).resolve().parents[2]
sys.path.append(str(SOURCE / "tests/stored"))
import live  # noqa: E402

SECTIONS = (SOURCE / "docs/recipes.md").read_text().split("\n## ")[1:]
COMMANDS = {"test_" + re.sub(r"\W", "_", section.splitlines()[0].lower()):
            "".join(re.findall(r"```sh\n(.*?)```", section, re.DOTALL)) for section in SECTIONS}
AMPLITUDE = 0.1


def chord(*frequencies, seconds=3):
    times = np.arange(seconds * RATE)[:, None] / RATE
    return sum(AMPLITUDE * np.sin(2 * np.pi * hz * times) for hz in frequencies)


def gain_db(sound, hz, end_s=3, seconds=1):
    """Of one of the chord's tones, in the first channel."""
    part = sound[round((end_s - seconds) * RATE):round(end_s * RATE), 0]
    window = np.hanning(len(part))
    level = abs(np.sum(part * window * np.exp(2j * np.pi * hz * np.arange(len(part)) / RATE)))
    return 20 * np.log10(2 * level / window.sum() / AMPLITUDE + 1e-12)


def highpass_db(hz, cutoff_hz, order):
    return -10 * np.log10(1 + (cutoff_hz / hz) ** (2 * order))


def read(name):
    return samples_of(Path(name).read_bytes())


class Recipes(InFolder):
    """Each test is named after a heading of the page."""

    def setUp(self):
        super().setUp()
        self.command = COMMANDS.get(self._testMethodName)
        self.environment = dict(os.environ, PATH=f"{Path(PROGRAM).parent}:{os.environ['PATH']}")

    def follow(self, **inputs):
        for name, sound in inputs.items():
            Path(name + ".wav").write_bytes(wave(sound))
        result = subprocess.run(["bash", "-eo", "pipefail", "-c", self.command], text=True,
                                env=self.environment, capture_output=True, timeout=200)
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def assert_gains(self, sound, wanted_db, tolerance_db=0.1):
        for hz, db in wanted_db.items():
            self.assertAlmostEqual(gain_db(sound, hz), db, delta=tolerance_db, msg=f"at {hz} Hz")

    def test_every_recipe_has_a_test(self):
        self.assertEqual([name for name in COMMANDS if not hasattr(self, name)], [])

    def test_remove_rumble(self):
        self.follow(take=chord(15, 200))
        self.assert_gains(read("clean.wav"), {15: highpass_db(15, 30, 4), 200: 0})

    def test_remove_hum(self):
        self.follow(take=chord(50, 100, 150, 440))
        self.assert_gains(read("clean.wav"), {100: 0, 440: 0})
        self.assertLess(max(gain_db(read("clean.wav"), hz) for hz in (50, 150)), -80)

    def test_sweep_a_filter(self):
        self.follow(loop=chord(3000, seconds=16))
        four_bars_s = 16 * 60 / 128
        start, middle, end = (gain_db(read("swept.wav"), 3000, 0.2 + half * four_bars_s, 0.1)
                              for half in range(3))
        self.assertLess(start, -90)
        self.assertAlmostEqual(middle, -2, delta=0.5)
        self.assertAlmostEqual(end, start, delta=0.1)

    def test_duck_the_bass_under_a_kick_drum(self):
        self.follow(bass=chord(60), kick=5 * chord(100, seconds=1))
        ducked = read("ducked.wav")
        self.assertAlmostEqual(gain_db(ducked, 60, 1, 0.5), highpass_db(60, 240, 2), delta=0.1)
        self.assert_gains(ducked, {60: highpass_db(60, 15, 2)})

    def test_make_the_bass_mono(self):
        mid, side = chord(40), chord(30, 1000)
        self.follow(mix=np.hstack([mid + side, mid - side]))
        left, right = np.hsplit(read("centred.wav"), 2)
        self.assert_near((left + right) / 2, mid, -120)
        self.assert_gains((left - right) / 2, {30: highpass_db(30, 120, 2), 1000: 0})

    def test_add_a_subwoofer(self):
        ports = [f"maxflat:band{band}_{side}" for band in (2, 1) for side in (1, 2)]
        sound = np.hstack([chord(40, 1000), 0 * chord(40)])
        sound[0] = 1e-9  # The recording starts with the first sample that is not 0.
        with live.jack_server(self.environment) as environment, \
                live.running(["bash", "-c", "exec " + self.command], environment):
            deadline = time.monotonic() + live.PATIENCE_S
            while live.playback_sources(environment) != ports:
                self.assertLess(time.monotonic(), deadline, "the speakers are not connected")
                time.sleep(0.1)
            heard = live.play(sound, ["maxflat:in_1", "maxflat:in_2"], ports)
        left, right, *subwoofers = np.hsplit(heard, 4)
        self.assert_gains(left, {40: 2 * highpass_db(40, 80, 2), 1000: 0})
        self.assertEqual(np.flatnonzero(abs(left) > 1e-3)[0], 1 + round(0.6 / 343 * RATE))
        self.assertLess(abs(right).max(), 1e-6)
        for subwoofer in subwoofers:
            self.assert_gains(subwoofer, {40: 2 * highpass_db(80, 40, 2) - 6.02})
            self.assertLess(gain_db(subwoofer, 1000), -90)

    def test_process_bands_separately(self):
        mix = np.hstack([chord(30, 600, 10000)] * 2)
        self.follow(mix=mix)
        bands = [read(f"band-{number}.wav") for number in (1, 2, 3)]
        self.assert_near(sum(bands), mix, -120)
        for band, hz in zip(bands, (30, 600, 10000)):
            self.assert_gains(band, {hz: 0})

    def test_clean_a_folder_of_recordings(self):
        names = ["first take.wav", "memo.m4a", "talk.flac"]
        Path("recordings").mkdir()
        Path("recordings", names[0]).write_bytes(wave(chord(40, 1000), 16))
        convert(f"recordings/{names[0]}",
                {f"recordings/{name}": "-metadata title=Kept" for name in names[1:]})
        self.follow()
        for sound in decoded([f"clean/{name}" for name in names]):
            self.assert_gains(sound, {40: highpass_db(40, 80, 3), 1000: 0}, 0.5)
        for name in names[1:]:
            self.assertEqual(tags_of(probe(f"clean/{name}"))["title"], "Kept")


if __name__ == "__main__":
    main("ffmpeg", "ffprobe", "jackd", "jack_wait")
