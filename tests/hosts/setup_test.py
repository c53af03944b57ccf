"""What ./run says on a system that is not Debian, and what the tally says of skipped tests."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]


class WithoutApt(unittest.TestCase):
    """PATH holds the shell's basics and the stand-ins that a test puts there."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.bin = Path(folder.name)
        for program in ("awk", "dirname", "readlink"):
            (self.bin / program).symlink_to(shutil.which(program))

    def provide(self, program, script="true"):
        (self.bin / program).write_text(f"#!/bin/sh\n{script}\n")
        (self.bin / program).chmod(0o755)

    def call(self, script, *arguments):
        environment = {"PATH": str(self.bin), "MAXFLAT_BUILD_DIR": str(self.bin / "build")}
        return subprocess.run([SOURCE / script, *arguments], env=environment, text=True,
                              capture_output=True)

    def test_run_names_what_is_missing_and_nothing_else(self):
        self.provide("c++")
        self.provide("jackd")
        self.provide("jack_wait")
        self.provide("pkg-config", '[ "$2" != liblo ]')
        outcome = self.call("run")
        self.assertEqual(outcome.returncode, 1)
        self.assertEqual(outcome.stderr.splitlines()[1:], [
            "  the program meson (Debian calls it meson)",
            "  the development files with liblo.pc (Debian calls it liblo-dev)",
        ])

    def test_only_rendering_needs_the_sound_file_libraries(self):
        for program in ("c++", "meson", "jackd", "ninja"):
            self.provide(program)
        self.provide("pkg-config", "case $2 in libav* | sndfile | taglib) false ;; esac")
        self.assertNotIn("development files", self.call("run", "--version").stderr)
        self.assertIn("libavformat-dev", self.call("run", "render").stderr)

    def test_a_missing_host_is_named_and_stops_nothing(self):
        self.provide("ffmpeg")
        outcome = self.call("packaging/install-packages", "hosts")
        self.assertEqual(outcome.returncode, 0)
        self.assertIn("the program ardour", outcome.stderr)
        self.assertNotIn("ffmpeg", outcome.stderr)

    @unittest.skipUnless(shutil.which("dpkg-query"), "this is not Debian")
    def test_each_installed_package_brings_what_the_list_says(self):
        for program in Path("/usr/bin").iterdir():
            if program.name != "apt-get" and not (self.bin / program.name).exists():
                (self.bin / program.name).symlink_to(program)
        groups = "build render server pipewire gtest test hosts benchmark package ci".split()
        advice = self.call("packaging/install-packages", *groups).stderr
        statuses = subprocess.check_output(
            ["dpkg-query", "-W", "-f", "${db:Status-Status}=${Package} "], text=True).split()
        for package in re.findall(r"Debian calls it (.*)\)", advice):
            self.assertNotIn(f"installed={package}", statuses)


class Tally(unittest.TestCase):
    def test_names_each_skipped_test_with_its_reason(self):
        cases = ("[       OK ] Host.Here (1 ms)\n"
                 "a.cpp:7: Skipped\njalv is not installed\n\n[  SKIPPED ] Host.Jalv (0 ms)\n")
        tests = [{"name": "hosts", "result": "OK", "stdout": cases},
                 {"name": "session", "result": "SKIP", "stdout": "no manager\n"}]
        with tempfile.NamedTemporaryFile("w") as log:
            print(*map(json.dumps, tests), sep="\n", file=log, flush=True)
            output = subprocess.check_output([sys.executable, SOURCE / "tests/tally.py", log.name])
        self.assertEqual(output.decode().splitlines(), [
            "Skipped Host.Jalv: jalv is not installed",
            "Skipped session: no manager",
            "1 passed, 0 failed, 2 skipped",
        ])


if __name__ == "__main__":
    unittest.main()
