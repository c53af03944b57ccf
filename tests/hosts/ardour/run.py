#!/usr/bin/env python3
"""Runs headless Ardour until its work is done, and prints what it said.

    run.py ardour7-lua SCRIPT PROJECT_FOLDER ARGUMENT...
    run.py ardour7-export -b float -o SOUND PROJECT_FOLDER SNAPSHOT

Ardour has faults of its own, which show without any plugin. It often aborts or hangs on its way
out, so it is ended here. A few exports in a hundred stall before they begin, and on a busy machine
as many damage Ardour's heap: it crashes after the last sample, or writes stray memory among the
samples. Now and then a script fails while it records. Only those are tried again. Any other
failure stands, and so does any other wrong sound.
"""

import array
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ATTEMPTS = 4
STALL_S = 15
PATIENCE_S = 90
TICKS_A_SECOND = 282_240_000
BYTES_A_SECOND = 48_000 * 2 * 4


def is_asleep(process):
    """The plugin never waits, so it cannot be what holds up a thread that sleeps."""
    try:
        threads = Path(f"/proc/{process.pid}/task").glob("*/stat")
        return {thread.read_text().rpartition(") ")[2][0] for thread in threads} == {"S"}
    except OSError:
        return False


def has_written_every_sample(sound, folder, snapshot):
    project = Path(folder, snapshot + ".ardour").read_text()
    start, end = re.search(r'start="a(\d+)" end="a(\d+)" flags="IsSessionRange', project).groups()
    size = Path(sound).stat().st_size if Path(sound).exists() else 0
    return size / BYTES_A_SECOND >= (int(end) - int(start)) / TICKS_A_SECOND


def holds_stray_memory(sound):
    """Values that no test plays, and only where Ardour puts them: in two frames of every 2048."""
    samples = array.array("f", Path(sound).read_bytes().partition(b"data")[2][4:])
    frames = {i // 2 % 2048 for i, x in enumerate(samples) if x != 0 and not 1e-38 < abs(x) < 1e6}
    return bool(frames) and frames <= {0, 1}


def attempt(command, is_script):
    """Returns what Ardour said, whether it is done, and whether a failure is its own fault."""
    last_words = "The project is closed." if is_script else "* Done."
    with tempfile.NamedTemporaryFile() as log, subprocess.Popen(
            ["stdbuf", "--output=L", *command], stdout=log, stderr=log) as ardour:
        start = time.monotonic()
        while True:
            has_ended = ardour.poll() is not None
            said = Path(log.name).read_text(errors="replace")
            seconds = time.monotonic() - start
            has_stalled = (seconds > STALL_S and "* Writing" in said and "* Exporting" not in said
                           and is_asleep(ardour))
            if last_words in said or has_ended or has_stalled or seconds > PATIENCE_S:
                break
            time.sleep(0.05)
        ardour.kill()
    if last_words in said:
        is_damaged = not is_script and holds_stray_memory(command[-3])
        return said, not is_damaged, is_damaged
    if is_script:
        is_own_fault = "Loading a plugin." not in said
    else:
        is_own_fault = has_stalled or (has_ended and has_written_every_sample(*command[-3:]))
    return f"{said}\n{command[0]} ended with {ardour.returncode}.", False, is_own_fault


def main(command):
    is_script = command[0].endswith("-lua")
    for _ in range(ATTEMPTS):
        if is_script:
            shutil.rmtree(command[2], ignore_errors=True)
        said, is_done, is_own_fault = attempt(command, is_script)
        if not is_own_fault:
            break
        print("Ardour failed by itself:", said, file=sys.stderr)
    print(said)
    return 0 if is_done else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
