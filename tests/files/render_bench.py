"""`maxflat render` against sox and ffmpeg: ten minutes of 24-bit stereo through a Butterworth
low-pass of 24 dB/oct, file to file. Each figure is the least of runs taken in turn."""

import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 5
QS = ("0.54119610", "1.30656296")


def commands(program):
    sox = [word for q in QS for word in ("lowpass", "-2", "1000", q + "q")]
    ffmpeg = ",".join(f"lowpass=f=1000:t=q:w={q}" for q in QS)
    return {
        "maxflat": [program, "render", "in.wav", "maxflat.wav", "--frequency=1k", "--slope=24"],
        "sox": ["sox", "in.wav", "sox.wav", *sox],
        "ffmpeg": ["ffmpeg", "-nostdin", "-v", "error", "-i", "in.wav", "-af", ffmpeg,
                   "-c:a", "pcm_s24le", "ffmpeg.wav"],
    }


def seconds(command):
    """By the clock, and of the processors."""
    def now():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.perf_counter(), usage.ru_utime + usage.ru_stime

    start = now()
    subprocess.check_call(command)
    return [end - begin for begin, end in zip(start, now())]


def peak_mib(command):
    """Resident. The figure that wait() gives would include this program's, from before exec()."""
    peak = 0
    with subprocess.Popen(command) as process:
        while process.poll() is None:
            status = Path(f"/proc/{process.pid}/status").read_text()
            if found := re.search(r"VmHWM:\s*(\d+)", status):
                peak = int(found[1]) / 1024
            time.sleep(0.01)
    if process.returncode != 0 or peak == 0:
        raise RuntimeError(f"{command} failed")
    return peak


def difference_db(first, second):
    """The peak, of full scale."""
    command = ["sox", "-m", "-v", "1", first, "-v", "-1", second, "-n", "trim", "0", "20", "stats"]
    report = subprocess.check_output(command, stderr=subprocess.STDOUT, text=True)
    return float(re.search(r"Pk lev dB\s+(\S+)", report)[1])


def make_noise(minutes):
    minute = "sox -R -n -r 48k -c 2 -b 24 minute.wav synth 60 noise noise vol 0.5"
    subprocess.check_call(minute.split())
    subprocess.check_call(["sox", *["minute.wav"] * minutes, "in.wav"])


def verdict(holds):
    return "holds" if holds else "FALLS SHORT"


def race(program):
    make_noise(10)
    runs = {name: [] for name in commands(program)}
    for _ in range(ROUNDS):
        for name, command in commands(program).items():
            Path(f"{name}.wav").unlink(missing_ok=True)
            runs[name].append(seconds(command))
    least = {name: [min(column) for column in zip(*times)] for name, times in runs.items()}
    print("| ten minutes | clock, s | processor, s | clock against ours | differs by, dBFS |")
    print("|---|---|---|---|---|")
    for name, (clock, processor) in least.items():
        difference = difference_db("maxflat.wav", f"{name}.wav")
        print(f"| {name} | {clock:.2f} | {processor:.2f} | {clock / least['maxflat'][0]:.1f} "
              f"| {difference:.0f} |")
    print("\nFaster than both:", verdict(min(least, key=least.get) == "maxflat"))


def main():
    if missing := [name for name in ("sox", "ffmpeg") if shutil.which(name) is None]:
        print(f"{missing[0]} is not installed")
        return 77
    program = os.environ["MAXFLAT_PROGRAM"]
    with tempfile.TemporaryDirectory(dir=os.environ.get("TMPDIR", "/var/tmp")) as folder:
        os.chdir(folder)
        race(program)
        make_noise(60)
        for source, output in ("in.wav", "in.wav"), ("in.wav", "in.flac"), ("in.flac", "in.wav"):
            peak = peak_mib([program, "render", source, output, "--force", "--frequency=1k"])
            print(f"An hour from {source} to {output} in under 96 MiB: {peak:.1f} MiB,",
                  verdict(peak < 96))
    return 0


if __name__ == "__main__":
    sys.exit(main())
