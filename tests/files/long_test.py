"""`maxflat render` past 4 GiB."""

import os
import shutil
import struct
import subprocess

import numpy as np

from render_bench import peak_mib
from sounds import BYPASS, PROGRAM, InFolder, chunk, chunks_of, format_chunk, main, noise, wave


class Long(InFolder):
    def test_output_becomes_rf64_in_under_96_mib(self):
        if shutil.disk_usage(".").free < 6 << 30:
            self.skipTest("it needs 6 GiB of disk")
        end = noise(1000)
        frames = 2**28 + len(end)
        cue = struct.pack("<III4sIII", 1, 1, 50, b"data", 0, 0, 50)
        with open("in.wav", "wb") as file:  # All but its end is a hole.
            file.write(b"RIFF\0\0\0\0WAVE" + format_chunk(2, 16) + chunk(b"cue ", cue))
            file.write(b"data" + struct.pack("<I", 4 * frames))
            file.seek(2**30, os.SEEK_CUR)
            file.write(wave(end, 16)[44:])
        command = [PROGRAM, "render", "in.wav", "out.wav", "--format=double", *BYPASS]
        self.assertLess(peak_mib(command), 96)

        with open("out.wav", "rb") as file:
            head = file.read(1000)
            file.seek(-16 * len(end), os.SEEK_END)
            np.testing.assert_array_equal(np.frombuffer(file.read()).reshape(-1, 2), end)
        chunks = dict(chunks_of(head))
        self.assertEqual((head[:8], chunks[b"cue "]), (b"RF64\xff\xff\xff\xff", cue))
        self.assertEqual(struct.unpack_from("<QQQ", chunks[b"ds64"]),
                         (os.stat("out.wav").st_size - 8, 16 * frames, frames))
        probe = "ffprobe -v error -of csv=p=0 -show_entries stream=duration_ts out.wav"
        self.assertEqual(int(subprocess.check_output(probe.split())), frames)


if __name__ == "__main__":
    main("ffprobe")
