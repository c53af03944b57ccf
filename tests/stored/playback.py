"""Plays what a release stored through a build, and prints excerpts of the sound.

    playback.py 4.0 BUILD/lv2 BUILD/standalone/maxflat ardour7-export > 4.0/heard.txt

made each heard.txt, with a build of that release itself: commit 4a93306 for 2.0, and ca6cde9 for
4.0. Never make one with a later build.

The presets and the session's folders were saved by that release's client, and the projects were
made in Ardour 7.3. Their recordings are not kept; a fixed noise stands in.

The project of 2.0 has a stereo track, with the slope, the frequency, the mix and the level
automated. That of 4.0 has a track for each of the five plugins, with modulation and automation.
Keyed has a side-chain there, and gets a note at the start of each second.
"""

import contextlib
import dataclasses
import io
import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
from scipy.io import wavfile

import live

RUN_ARDOUR = Path(__file__).resolve().parents[1] / "hosts/ardour/run.py"
RATE = 48000
RECORDED_FRAMES = 48128
INPUTS = {"mono": 1, "stereo": 2, "keyed": 4, "linear-mono": 1, "linear-stereo": 2}


@dataclasses.dataclass
class Release:
    name: str
    presets: dict  # Each name, with the plugins that are offered it and the client's flags for it.
    clients: dict  # Each folder of the session, with the client's audio inputs and its channels.
    excerpt: np.ndarray  # The frames that are compared.
    project_excerpt: np.ndarray

    @property
    def folder(self):
        return Path(__file__).resolve().parent / self.name


# The slope switches at frame 30000, and the crossfade is the one thing that has changed since.
AROUND_THE_SWITCH = np.r_[0:30000:251, 36000:RATE:251]

RELEASES = {release.name: release for release in (
    Release("2.0", {"Dark sides": (["mono", "stereo"], [])}, {},
            AROUND_THE_SWITCH, AROUND_THE_SWITCH),
    Release("4.0",
            {"Rocking band": (["stereo", "keyed"], []),
             "Keyed growl": (["keyed"], []),
             "Level air": (list(INPUTS), ["--linear"])},
            {"Maxflat.nVOIC": (["in_1", "in_2", "sidechain_1", "sidechain_2"], 2),
             "Maxflat.nROOM": (["in_1", "in_2", "in_3"], 3)},
            np.r_[0:RATE:601],
            # Notes, and Keyed's automation, come with Ardour's blocks, which fall anew in each run.
            np.r_[12000:RATE - 6000:251, RATE + 12000:2 * RATE:251]),
)}


def noise(channels):
    """NumPy promises that this generator never changes."""
    samples = np.random.RandomState(1).uniform(-0.5, 0.5, (RECORDED_FRAMES, channels))
    return samples.astype(np.float32)


def read_sound(path):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", wavfile.WavFileWarning)
        return wavfile.read(path)[1]


@contextlib.contextmanager
def home_with(release, lv2_path):
    """A scratch home with the stored presets where a user would have them, and its environment."""
    with tempfile.TemporaryDirectory() as home:
        environment = {name: value for name, value in os.environ.items() if name[:4] != "XDG_"}
        environment.update(HOME=home, LV2_PATH=f"{lv2_path}:{home}/.lv2", LC_ALL="C.UTF-8")
        shutil.copytree(release.folder / "presets", Path(home, ".lv2"))
        yield Path(home), environment


def run(command, environment):
    return subprocess.run(command, env=environment, check=True, capture_output=True, timeout=400)


def preset_in_a_host(release, lv2_path, preset, plugin):
    with home_with(release, lv2_path) as (home, environment):
        source, result = home / "in.wav", home / "out.wav"
        wavfile.write(source, RATE, noise(INPUTS[plugin]))
        run(["lv2file", "-i", source, "-o", result, "-P", preset, f"urn:maxflat:{plugin}"],
            environment)
        return read_sound(result)[release.excerpt].T.ravel()


def preset_in_the_client(release, lv2_path, preset, program):
    """The response as complex numbers, and whatever the client said about the preset."""
    with home_with(release, lv2_path) as (_, environment):
        flags = release.presets[preset][1]
        outcome = run([program, "response", "--preset", preset, *flags], environment)
    _, db, degrees = np.loadtxt(io.BytesIO(outcome.stdout), delimiter=",", skiprows=1).T[:3, ::8]
    response = 10 ** (db / 20) * np.exp(1j * np.radians(degrees))
    return np.r_[response.real, response.imag], outcome.stderr.decode()


def client_in_its_session(release, lv2_path, client, program):
    """The live sound once the envelope has opened, and the files that the client then saves."""
    inputs, channels = release.clients[client]
    with home_with(release, lv2_path) as (home, environment), \
            live.jack_server(environment) as environment:
        folder = shutil.copytree(release.folder / "session" / client, home / client)
        with live.session_member([program], environment, folder) as save:
            sound = live.play(noise(len(inputs)), [f"{client}:{port}" for port in inputs],
                              [f"{client}:out_{number + 1}" for number in range(channels)])
            shutil.rmtree(folder)
            save()
        files = {path.name: path.read_text() for path in folder.iterdir()}
    return sound[release.excerpt[release.excerpt > RATE // 4]].T.ravel(), files


def project_in_ardour(release, lv2_path, export_program):
    with home_with(release, lv2_path) as (home, environment):
        project = shutil.copytree(release.folder / "project", home / "project")
        recordings = project / "interchange/project/audiofiles"
        recordings.mkdir(parents=True)
        for side, samples in zip("LR", noise(2).T):
            wavfile.write(recordings / f"Take1_noise-1%{side}.wav", RATE, samples)
        result = home / "out.wav"
        run([RUN_ARDOUR, export_program, "-b", "float", "-o", result, project, "wet"], environment)
        return read_sound(result)[release.project_excerpt].T.ravel()


def main(name, lv2_path, program, export_program):
    def show(what, numbers):
        print(f"{what}:", *(f"{number:.9g}" for number in numbers))

    release = RELEASES[name]
    for preset, (plugins, _) in release.presets.items():
        for plugin in plugins:
            show(f"{preset} in {plugin}", preset_in_a_host(release, lv2_path, preset, plugin))
        show(f"{preset} in the client", preset_in_the_client(release, lv2_path, preset, program)[0])
    for client in release.clients:
        show(client, client_in_its_session(release, lv2_path, client, program)[0])
    show("project", project_in_ardour(release, lv2_path, export_program))


if __name__ == "__main__":
    main(*sys.argv[1:])
