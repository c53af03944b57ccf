"""What the tests of `maxflat render` share. WAV files are read and written here from the format's
definition, and expected sound comes from SciPy."""

import json
import os
import re
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from scipy import signal

PROGRAM = os.environ["MAXFLAT_PROGRAM"]
RATE = 48000
BYPASS = ("--enabled", "off")
FLOAT = ("--format", "float")
DEFAULT_FILTER = re.compile(r"maxflat: no filter is named.*\n")


def noise(frames, channels=2, seed=1):
    """At a quarter of full scale, and exact in 16 bits."""
    return np.random.default_rng(seed).integers(-8192, 8192, (frames, channels)) / 32768


def tone(hz, frames, amplitude=0.5):
    return amplitude * np.sin(2 * np.pi * hz * np.arange(frames) / RATE)[:, None]


def low_passed(samples, rate=RATE):
    """Through the default filter."""
    return signal.sosfilt(signal.butter(4, 1000, fs=rate, output="sos"), samples, axis=0)


def chunk(name, data):
    return name + struct.pack("<I", len(data)) + data + b"\0" * (len(data) % 2)


def format_chunk(channels, bits, rate=RATE):
    """32 bits are floats."""
    frame = channels * bits // 8
    fields = (3 if bits == 32 else 1, channels, rate, rate * frame, frame, bits)
    return chunk(b"fmt ", struct.pack("<HHIIHH", *fields))


def wave(samples, bits=32, rate=RATE, before=b"", after=b""):
    data = samples.astype("<f4") if bits == 32 else np.round(samples * 32768).astype("<i2")
    body = format_chunk(samples.shape[1], bits, rate) + before + chunk(b"data", data.tobytes())
    return chunk(b"RIFF", b"WAVE" + body + after)


def chunks_of(wav):
    """Name and data of each. A size that runs past the end stops there."""
    found, start = [], 12
    while start < len(wav):
        name, size = struct.unpack_from("<4sI", wav, start)
        found.append((name, wav[start + 8:start + 8 + size]))
        start += 8 + size + size % 2
    return found


def samples_of(wav):
    chunks = dict(chunks_of(wav))
    tag, channels, _, _, _, bits = struct.unpack_from("<HHIIHH", chunks[b"fmt "])
    if (chunks[b"fmt "][24] if tag == 0xFFFE else tag) == 3:
        return np.frombuffer(chunks[b"data"], f"<f{bits // 8}").reshape(-1, channels).astype(float)
    words = np.zeros((len(chunks[b"data"]) * 8 // bits, 4), np.uint8)
    words[:, 4 - bits // 8:] = np.frombuffer(chunks[b"data"], np.uint8).reshape(-1, bits // 8)
    return words.view("<i4").reshape(-1, channels) / 2**31


def ffmpeg(*words, **options):
    command = ["ffmpeg", "-nostdin", "-v", "error", "-y", *words]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, **options).stdout


def convert(source, outputs):
    ffmpeg("-i", source, *" ".join(f"{flags} {name}" for name, flags in outputs.items()).split())


def decoded(names):
    """In one run, since ffmpeg takes long to start."""
    inputs = [word for name in names for word in ("-i", name)]
    outputs = [word for i in range(len(names))
               for word in ("-map", f"{i}:a", "-c:a", "pcm_f32le", f"decoded{i}.wav")]
    ffmpeg(*inputs, *outputs)
    return [samples_of(Path(f"decoded{i}.wav").read_bytes()) for i in range(len(names))]


def probe(name):
    command = ["ffprobe", "-v", "error", "-of", "json", "-show_format", "-show_streams",
               "-show_chapters", name]
    return json.loads(subprocess.check_output(command))


def tags_of(found):
    tags = {**found["format"].get("tags", {}), **found["streams"][0].get("tags", {})}
    return {name.lower(): text for name, text in tags.items()}


class InFolder(unittest.TestCase):
    """Each test runs in an empty folder, which is also its home."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        os.environ["HOME"] = os.environ["TMPDIR"] = folder.name

    def run_render(self, *words, **options):
        """With standard error as text, less the line that names the default filter."""
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        options.setdefault("stdout", subprocess.PIPE)
        result = subprocess.run(
            [PROGRAM, "render", *words], stderr=subprocess.PIPE, timeout=200, **options
        )
        result.stderr = DEFAULT_FILTER.sub("", result.stderr.decode())
        return result

    def render(self, *words, **options):
        """Must succeed without a word. Returns standard output."""
        result = self.run_render(*words, **options)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def rendered(self, samples, *flags, bits=32):
        Path("in.wav").write_bytes(wave(samples, bits))
        self.render(*flags, "--force", "in.wav", "out.wav")
        return samples_of(Path("out.wav").read_bytes())

    def assert_refused(self, words, *parts, **options):
        """With these parts in its message, and no file made or changed."""
        def files():
            return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}

        before = files()
        result = self.run_render(*words, **options)
        self.assertEqual(result.returncode, 1, result.stderr)
        for part in parts:
            self.assertIn(part, result.stderr)
        self.assertTrue(files() == before, "the folder has changed")

    def assert_near(self, actual, wanted, decibels):
        """Within so much of full scale."""
        self.assertEqual(actual.shape, wanted.shape)
        self.assertLessEqual(np.abs(actual - wanted).max(initial=0), 10 ** (decibels / 20))


def main(*programs):
    """Meson takes the status 77 for a skip."""
    for program in programs:
        if shutil.which(program) is None:
            print(f"{program} is not installed")
            sys.exit(77)
    unittest.main()
