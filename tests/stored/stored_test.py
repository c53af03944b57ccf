"""What each release stored opens in this build, and sounds as it did."""

import os
import re
import shutil
import sys
import unittest

import numpy as np

import playback
from playback import RELEASES

LV2_PATH = os.environ["LV2_PATH"]
PROGRAM = os.environ["MAXFLAT_PROGRAM"]
LIMIT_DB = -120
HOSTS = {"Preset": "lv2file", "Session": "jack_wait",
         "Project": shutil.which("ardour8-export") or "ardour7-export"}


class Stored(unittest.TestCase):
    def assert_sounds_as_it_did(self, release, name, actual):
        rows = (release.folder / "heard.txt").read_text().splitlines()
        heard = np.array(dict(row.split(": ") for row in rows)[name].split(), float)
        error_db = 20 * np.log10(max(np.abs(actual - heard).max() / np.abs(heard).max(), 1e-15))
        print(f"{release.name}, {name}: {error_db:.0f} dB")
        self.assertLess(error_db, LIMIT_DB, f"{release.name}, {name}")


class Preset(Stored):
    def test_sounds_as_it_did_in_a_host(self):
        for release in RELEASES.values():
            for preset, (plugins, _) in release.presets.items():
                for plugin in plugins:
                    sound = playback.preset_in_a_host(release, LV2_PATH, preset, plugin)
                    self.assert_sounds_as_it_did(release, f"{preset} in {plugin}", sound)

    def test_loads_in_the_client_without_a_warning(self):
        for release in RELEASES.values():
            for preset in release.presets:
                response, said = playback.preset_in_the_client(release, LV2_PATH, preset, PROGRAM)
                self.assert_sounds_as_it_did(release, f"{preset} in the client", response)
                # A response has no side-chain, and the client rightly says so.
                self.assertEqual(re.sub(".*side-chain.*\n", "", said), "")

    def test_no_stored_file_names_a_folder_of_the_machine_that_made_it(self):
        for release in RELEASES.values():
            files = [path for path in release.folder.rglob("*") if path.is_file()]
            self.assertGreaterEqual(len(files), 5)
            for path in files:
                self.assertIsNone(re.search(r'["\s=]/\w|file:', path.read_text()), path)


def entries_in(name, text):
    """The controls' values in a preset, or the lines of any other file."""
    if name.endswith(".ttl"):
        pairs = re.findall(r'lv2:symbol "(\w+)"\s*;\s*pset:value\s+([^\s\]]+)', text)
        return {(symbol, float(value)) for symbol, value in pairs}
    return set(text.splitlines())


class Session(Stored):
    def test_sounds_as_it_did_and_loses_nothing_when_saved_again(self):
        for release in RELEASES.values():
            for client in release.clients:
                sound, saved = playback.client_in_its_session(release, LV2_PATH, client, PROGRAM)
                self.assert_sounds_as_it_did(release, client, sound)
                entries = 0
                for path in (release.folder / "session" / client).iterdir():
                    stored = entries_in(path.name, path.read_text())
                    self.assertEqual(stored - entries_in(path.name, saved[path.name]), set(), path)
                    entries += len(stored)
                self.assertGreater(entries, 30)


class Project(Stored):
    def test_plays_its_automation_as_it_did(self):
        for release in RELEASES.values():
            sound = playback.project_in_ardour(release, LV2_PATH, HOSTS["Project"])
            self.assert_sounds_as_it_did(release, "project", sound)


if __name__ == "__main__":
    for host in (HOSTS[part] for part in sys.argv[1:] or HOSTS):
        if shutil.which(host) is None:
            print(f"{host} is not installed")
            sys.exit(77)  # Meson takes this for a skip.
    unittest.main()
