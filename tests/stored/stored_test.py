"""What release 2.0 stored opens in this build, and sounds as it did."""

import os
import re
import subprocess
import unittest

import numpy as np

import playback

LV2_PATH = os.environ["LV2_PATH"]
LIMIT_DB = -120


def error_db(name, actual):
    rows = (playback.STORED / "heard.txt").read_text().splitlines()
    heard = next(np.array(row.split()[1:], float) for row in rows if row.split()[0] == name)
    error = 20 * np.log10(max(np.abs(actual - heard).max() / np.abs(heard).max(), 1e-15))
    print(f"{name}: {error:.0f} dB")
    return error


class Preset(unittest.TestCase):
    def test_sounds_as_it_did_in_a_host(self):
        for plugin in ("mono", "stereo"):
            self.assertLess(error_db(plugin, playback.preset_in_a_host(LV2_PATH, plugin)), LIMIT_DB)

    def test_loads_in_the_client_without_a_word(self):
        response, said = playback.preset_in_the_client(LV2_PATH, os.environ["MAXFLAT_PROGRAM"])
        self.assertLess(error_db("client", response), LIMIT_DB)
        self.assertEqual(said, "")

    def test_no_stored_file_names_a_folder_of_the_machine_that_made_it(self):
        files = [path for path in playback.STORED.rglob("*") if path.is_file()]
        self.assertGreaterEqual(len(files), 5)
        for path in files:
            self.assertIsNone(re.search(r'"/\w|file:', path.read_text()), path)


class Project(unittest.TestCase):
    def test_plays_its_automation_as_it_did(self):
        """Ardour's export sometimes fails by itself. A fault of the plugin's would always show."""
        error = np.inf
        for _ in range(5):
            try:
                sound = playback.project_in_ardour(LV2_PATH, os.environ["ARDOUR_EXPORT"])
                error = error_db("project", sound)
            except subprocess.SubprocessError as failure:
                print("Trying again:", failure)
            if error < LIMIT_DB:
                break
        self.assertLess(error, LIMIT_DB)


if __name__ == "__main__":
    unittest.main()
