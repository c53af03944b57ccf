"""Plays what release 2.0 stored, in 2.0/, through a build, and prints excerpts of the sound.

    playback.py BUILD/lv2 BUILD/standalone/maxflat ardour7-export > 2.0/heard.txt

made heard.txt, with a build of release 2.0 itself (commit 4a93306). Never make it with a later one.

The preset was saved by that release's client, with `save Dark sides`. The project was made in
Ardour 7.3 by that release's tests/hosts/ardour_project.lua: a stereo track, with the slope, the
frequency, the mix and the level automated. Its recording is not kept; a fixed noise stands in.
"""

import io
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import warnings
from pathlib import Path

import numpy as np
from scipy.io import wavfile

STORED = Path(__file__).resolve().parent / "2.0"
PRESET = "Dark sides"
RATE = 48000
RECORDED_FRAMES = 48128
STRIDE = 251

# The slope switches at frame 30000, and the crossfade is the one thing that has changed since.
EXCERPT = np.r_[0:30000:STRIDE, 36000:RATE:STRIDE]


def noise(channels):
    """NumPy promises that this generator never changes."""
    samples = np.random.RandomState(1).uniform(-0.5, 0.5, (RECORDED_FRAMES, channels))
    return samples.astype(np.float32)


def excerpt_of(path):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", wavfile.WavFileWarning)
        return wavfile.read(path)[1][EXCERPT].T.ravel()


def environment_for(lv2_path, home):
    """With the stored preset where a user would have it."""
    environment = {name: value for name, value in os.environ.items() if name[:4] != "XDG_"}
    environment.update(HOME=home, LV2_PATH=f"{lv2_path}:{home}/.lv2", LC_ALL="C.UTF-8")
    shutil.copytree(STORED / "presets", Path(home, ".lv2"), dirs_exist_ok=True)
    return environment


def run(command, lv2_path, home):
    return subprocess.run(command, env=environment_for(lv2_path, home), check=True,
                          capture_output=True, timeout=60)


def export(command, environment):
    """Ardour often aborts or hangs on its way out, even with no plugin, so it is ended here."""
    with subprocess.Popen(["stdbuf", "--output=L", *command], env=environment,
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as ardour:
        deadline = threading.Timer(60, ardour.kill)
        deadline.start()
        is_done = any(b"* Done." in line for line in ardour.stdout)
        deadline.cancel()
        ardour.kill()
    if not is_done:
        raise subprocess.CalledProcessError(ardour.returncode, command)


def preset_in_a_host(lv2_path, plugin):
    with tempfile.TemporaryDirectory() as home:
        source, result = Path(home, "in.wav"), Path(home, "out.wav")
        wavfile.write(source, RATE, noise({"mono": 1, "stereo": 2}[plugin]))
        run(["lv2file", "-i", source, "-o", result, "-P", PRESET, f"urn:maxflat:{plugin}"],
            lv2_path, home)
        return excerpt_of(result)


def preset_in_the_client(lv2_path, program):
    """The response as complex numbers, and whatever the client said about the preset."""
    with tempfile.TemporaryDirectory() as home:
        outcome = run([program, "response", "--preset", PRESET], lv2_path, home)
    _, db, degrees = np.loadtxt(io.BytesIO(outcome.stdout), delimiter=",", skiprows=1).T[:3, ::8]
    response = 10 ** (db / 20) * np.exp(1j * np.radians(degrees))
    return np.r_[response.real, response.imag], outcome.stderr.decode()


def project_in_ardour(lv2_path, export_program):
    with tempfile.TemporaryDirectory() as home:
        project = shutil.copytree(STORED / "project", Path(home, "project"))
        recordings = project / "interchange/project/audiofiles"
        recordings.mkdir(parents=True)
        for side, samples in zip("LR", noise(2).T):
            wavfile.write(recordings / f"Take1_noise-1%{side}.wav", RATE, samples)
        result = Path(home, "out.wav")
        export([export_program, "-b", "float", "-o", result, project, "wet"],
               environment_for(lv2_path, home))
        return excerpt_of(result)


def main(lv2_path, program, export_program):
    for name, numbers in {
        "mono": preset_in_a_host(lv2_path, "mono"),
        "stereo": preset_in_a_host(lv2_path, "stereo"),
        "client": preset_in_the_client(lv2_path, program)[0],
        "project": project_in_ardour(lv2_path, export_program),
    }.items():
        print(name, *(f"{number:.9g}" for number in numbers))


if __name__ == "__main__":
    main(*sys.argv[1:])
