"""`maxflat render` on files as phones, recorders, workstations and radio streams leave them."""

import os
import re
import struct
import subprocess
from pathlib import Path

import numpy as np

from sounds import (BYPASS, FLOAT, RATE, InFolder, chunk, chunks_of, convert, decoded, ffmpeg,
                    main, noise, probe, samples_of, tags_of, tone, wave)

SIX_HZ = [100, 200, 300, 2000, 500, 600]


def cut(source, target, start=0, end=None):
    Path(target).write_bytes(Path(source).read_bytes()[start:end])


def with_aiff_chunks(aiff, chunks):
    data = aiff + b"".join(name + struct.pack(">I", len(body)) + body for name, body in chunks)
    return data[:4] + struct.pack(">I", len(data) - 8) + data[8:]


def make_film(name):
    ffmpeg("-f", "lavfi", "-i", "color=s=64x64:d=3", "-i", "source.wav", "-c:v", "mpeg4", name)


def stream_of(name):
    return probe(name)["streams"][0]


class WithSource(InFolder):
    def setUp(self):
        super().setUp()
        self.samples = noise(2 * RATE)
        Path("source.wav").write_bytes(wave(self.samples, 16))

    def bypassed(self, name, *flags):
        """The samples, and standard error."""
        result = self.run_render(name, "-", *BYPASS, *FLOAT, *flags)
        self.assertEqual(result.returncode, 0, result.stderr)
        return samples_of(result.stdout), result.stderr

    def said(self, *words):
        result = self.run_render(*words, "--force")
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stderr


class Reading(WithSource):
    def test_each_gives_what_ffmpeg_decodes(self):
        Path("six.wav").write_bytes(wave(np.hstack([tone(hz, 9000, 0.2) for hz in SIX_HZ]), 16))
        made = {"float.w64": "-c:a pcm_f32le", "inside.wav": "-c:a libmp3lame", "memo.m4a": "",
                "alac.caf": "-c:a alac", "alac.m4a": "-c:a alac", "flac.oga": "-c:a flac",
                "archive.wv": "", "opus.webm": "", "radio.aac": "", "tv.ts": "", "old.wma": "",
                "bare.mp3": "-write_xing 0 -id3v2_version 0"}
        convert("source.wav", made)
        segments = "-f segment -segment_time 1"
        convert("source.wav", {"part%d.ogg": segments, "part%d.opus": segments})
        convert("opus.webm", {"from-webm.opus": "-c copy"})
        convert("six.wav", {"six.opus": "-mapping_family 255"})
        make_film("film.mp4")
        cut("bare.mp3", "ends-mid-frame.mp3", end=20000)
        cut("bare.mp3", "starts-mid-frame.mp3", start=1000)
        names = [*made, "part0.ogg", "part1.ogg", "part0.opus", "part1.opus", "from-webm.opus",
                 "six.opus", "film.mp4", "ends-mid-frame.mp3", "starts-mid-frame.mp3"]
        for name, wanted in zip(names, decoded(names)):
            with self.subTest(name):
                self.assert_near(self.bypassed(name)[0], wanted, -110)

    def test_the_old_types_that_ffmpeg_lacks_are_still_read(self):
        for name, flags in [("in.paf", ""), ("in.mat5", ""), ("in.sph", ""), ("in.voc", ""),
                            ("rifx.wav", "-B")]:
            with self.subTest(name):
                subprocess.check_call(["sox", "source.wav", *flags.split(), name])
                np.testing.assert_array_equal(self.bypassed(name)[0], self.samples)

    def test_20_bit_flac_is_exact(self):
        words = (self.samples * 2**19 + 3).astype("<i4") << 12
        data = words.view(np.uint8).reshape(-1, 4)[:, 1:].tobytes()
        fields = struct.pack("<HHIIHHHHI", 0xFFFE, 2, RATE, 6 * RATE, 6, 24, 22, 20, 3)
        form = chunk(b"fmt ", fields + bytes.fromhex("0100000000001000800000aa00389b71"))
        Path("in.wav").write_bytes(chunk(b"RIFF", b"WAVE" + form + chunk(b"data", data)))
        subprocess.check_call(["flac", "-s", "in.wav"])
        self.render("in.flac", "out.flac", *BYPASS)
        np.testing.assert_array_equal(self.bypassed("out.flac")[0], words / 2**31)

    def test_24_bits_are_found_at_either_end_of_four_bytes(self):
        form = chunk(b"fmt ", struct.pack("<HHIIHH", 1, 2, RATE, 8 * RATE, 8, 24))
        low = (self.samples * 2**23).astype("<i4")
        for words in low, low & 0xFFFFFF, low << 8:
            data = chunk(b"data", words.astype("<i4").tobytes())
            Path("in.wav").write_bytes(chunk(b"RIFF", b"WAVE" + form + data))
            np.testing.assert_array_equal(self.bypassed("in.wav")[0], self.samples)

    def test_opus_keeps_the_rate_that_it_was_made_at(self):
        samples = 0.5 * np.sin(np.arange(16001) / 9)[:, None] * np.hanning(16001)[:, None]
        Path("in.wav").write_bytes(wave(samples, rate=16000))
        convert("in.wav", {"theirs.opus": ""})
        self.render("in.wav", "ours.opus", *BYPASS)
        for name in "theirs.opus", "ours.opus":
            self.assert_near(self.bypassed(name)[0], samples, -26)

    def test_a_file_that_names_another_is_not_followed(self):
        convert("source.wav", {"part.ts": ""})
        lists = {"list.m3u8": "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\n"
                              "part.ts\n#EXT-X-ENDLIST\n",
                 "list.wav": "ffconcat version 1.0\nfile source.wav\n"}
        for name, text in lists.items():
            Path(name).write_text(text)
            self.assert_refused([name, "out.wav"], name, "not a sound file")
        for name in "file:part.ts", "concat:part.ts|part.ts":
            self.assert_refused([name, "out.wav"], "No such file")
        os.rename("source.wav", "file:part.ts")
        np.testing.assert_array_equal(self.bypassed("file:part.ts")[0], self.samples)


class Salvage(WithSource):
    def test_a_truncated_file_is_refused_and_then_gives_what_ffmpeg_decodes(self):
        made = {f"whole.{end}": "" for end in ("wav", "aiff", "caf", "au", "flac", "mp3", "webm")}
        convert("source.wav", {**made, "whole.m4a": "-movflags faststart", "whole.opus": ""})
        names = [name.replace("whole", "cut") for name in (*made, "whole.m4a", "whole.opus")]
        for name in names:
            whole = name.replace("cut", "whole")
            cut(whole, name, end=os.stat(whole).st_size * 2 // 3)
        convert("whole.flac", {"copied.flac": "-t 1 -c copy"})
        names.append("copied.flac")
        for name, wanted in zip(names, decoded(names)):
            with self.subTest(name):
                self.assert_refused([name, "out.wav"], name, "truncated", "--salvage")
                samples, said = self.bypassed(name, "--salvage")
                self.assert_near(samples, wanted, -110)
                seconds = float(re.search(r"salvaged (\S+) s", said)[1])
                self.assertAlmostEqual(seconds, len(wanted) / RATE, delta=0.001)

    def test_all_that_follows_a_stale_header_is_salvaged(self):
        convert("source.wav",
                {f"short.{end}": "-t 0.1 -c:a pcm_s16be" for end in ("aiff", "caf", "au")})
        Path("short.wav").write_bytes(wave(self.samples[:4800], 16))
        for end in "wav", "aiff", "caf", "au":
            with self.subTest(end):
                rest = (self.samples[4800:] * 32768).astype("<i2" if end == "wav" else ">i2")
                Path("stale").write_bytes(Path(f"short.{end}").read_bytes() + rest.tobytes())
                self.assert_refused(["stale", "out.wav"], "stale, or", "--salvage")
                np.testing.assert_array_equal(self.bypassed("stale", "--salvage")[0], self.samples)

    def test_sox_s_piped_caf_is_not_taken_for_an_empty_file(self):
        piped = subprocess.check_output(["sox", "-V1", "source.wav", "-t", "caf", "-"])
        self.assert_refused(["-", "out.wav"], "header is stale", input=piped)

    def test_a_gap_in_ogg_is_refused_and_one_in_a_radio_stream_is_reported(self):
        convert("source.wav", {"in.ogg": "", "in.mp3": "-write_xing 0"})
        for name in "in.ogg", "in.mp3":
            data = Path(name).read_bytes()
            Path(name).write_bytes(data[:9000] + 1000 * b"x" + data[10000:])
        self.assert_refused(["in.ogg", "out.wav"], "damaged")
        self.assertIn("left out", self.bypassed("in.mp3")[1])


class Writing(WithSource):
    def test_six_tracks_that_name_no_speakers_keep_the_fourth(self):
        Path("six.wav").write_bytes(wave(np.hstack([tone(hz, RATE, 0.2) for hz in SIX_HZ])))
        self.render("six.wav", "six.flac", *BYPASS)
        pairs = [("six.wav", "a.ogg"), ("six.wav", "b.opus"), ("six.flac", "c.opus")]
        for source, output in pairs:
            self.render(source, output, *BYPASS)
        for result in decoded([output for _, output in pairs]):
            spectrum = np.abs(np.fft.rfft(result, RATE, axis=0)) * 2 / RATE
            np.testing.assert_allclose(spectrum[SIX_HZ, range(6)], 0.2, rtol=0.1)
        self.assert_refused(["six.wav", "six.m4a"], "AAC cannot hold 6 channels")

    def test_a_folder_keeps_its_codecs_and_bit_rates(self):
        made = {"a.mp3": "-b:a 320k", "b.m4a": "-b:a 64k", "c.opus": "-b:a 48k",
                "d.ogg": "-b:a 96k", "e.ogg": "-c:a libopus", "f.m4a": "-c:a alac",
                "g.oga": "-c:a flac"}
        convert("source.wav", made)
        self.render(*made, "--output-dir", "out", *BYPASS)
        for name in made:
            with self.subTest(name):
                self.assertEqual(stream_of(f"out/{name}")["codec_name"],
                                 stream_of(name)["codec_name"])
                self.assertAlmostEqual(os.stat(f"out/{name}").st_size / os.stat(name).st_size, 1,
                                       delta=0.2)
        for result in decoded(["out/f.m4a", "out/g.oga"]):
            np.testing.assert_array_equal(result, self.samples)

    def test_the_bit_rate_can_be_chosen(self):
        for name, text in [("a.mp3", "128"), ("a.m4a", "128k"), ("a.opus", "128 kbit/s"),
                           ("a.ogg", "128000")]:
            self.render("source.wav", name, "--bitrate", text, *BYPASS)
            self.assertAlmostEqual(os.stat(name).st_size * 8 / 2 / 128000, 1, delta=0.3, msg=name)
        self.assertIn("no effect", self.said("source.wav", "a.flac", "--bitrate", "128"))

    def test_aac_lines_up_with_its_source_and_states_its_length(self):
        samples = tone(300, 30001) * np.hanning(30001)[:, None]
        Path("in.wav").write_bytes(wave(samples))
        self.render("in.wav", "out.m4a", *BYPASS)
        self.assert_near(decoded(["out.m4a"])[0][:30001], samples, -30)
        self.assertEqual(stream_of("out.m4a")["duration_ts"], 30001)

    def test_what_cannot_be_written_as_it_was_points_to_the_extension(self):
        convert("source.wav", {"archive.wv": ""})
        make_film("film.mp4")
        cut("film.mp4", "film.m4a")
        cut("source.wav", "misnamed.mp3")
        for name in "archive.wv", "film.mp4", "film.m4a", "misnamed.mp3":
            self.assert_refused([name, "--output-dir", ".", "--force"], name, "--extension")
        self.assertIn("the video", self.said("film.mp4", "--output-dir=.", "--extension=flac"))

    def test_overs_in_a_lossy_file_are_reported_with_a_level_that_avoids_them(self):
        Path("in.wav").write_bytes(wave(tone(100, 9000, 0.9)))
        for name in "out.mp3", "out.ogg", "out.opus", "out.m4a":
            level = re.search(r"clip.*--level (\S+)", self.said("in.wav", name, "--level", "6"))[1]
            self.assertEqual(self.said("in.wav", name, "--level", level), "")


class Metadata(WithSource):
    def test_a_workstation_s_chunks_stay_in_wav_and_are_named_elsewhere(self):
        kept = [(b"dbmd", bytes(20)), (b"umid", bytes(range(24))),
                (b"LIST", b"INFO" + chunk(b"IPRT", b"7\0"))]
        after = b"".join(chunk(*each) for each in kept)
        Path("in.wav").write_bytes(wave(self.samples, 16, after=after))
        self.render("in.wav", "out.wav")
        self.assertEqual(chunks_of(Path("out.wav").read_bytes())[1:-1], kept)
        self.assertRegex(self.said("in.wav", "out.flac"), '"dbmd".*"umid"')
        self.assertEqual(tags_of(probe("out.flac"))["track"], "7")

    def test_aiff_keeps_its_loops_markers_and_comments(self):
        kept = [(b"MARK", struct.pack(">HHI2sHI2s", 2, 1, 100, b"\1a", 2, 9000, b"\1b")),
                (b"INST", struct.pack(">6bh3h3h", 60, 0, 0, 127, 1, 127, 0, 1, 1, 2, 0, 0, 0)),
                (b"COMT", struct.pack(">HIHH", 1, 0, 0, 6) + b"a note")]
        convert("source.wav", {"plain.aiff": ""})
        Path("in.aiff").write_bytes(with_aiff_chunks(Path("plain.aiff").read_bytes(), kept))
        self.render("in.aiff", "out.aiff")
        for name, body in kept:
            self.assertIn(name + struct.pack(">I", len(body)) + body, Path("out.aiff").read_bytes())
        self.assertIn("the loops", self.said("in.aiff", "out.wav"))
        self.assertEqual(tags_of(probe("out.wav"))["comment"], "a note")
        self.assertEqual([each["start"] for each in probe("out.wav")["chapters"]], [100, 9000])

    def test_flac_keeps_its_cue_sheet(self):
        Path("cd.wav").write_bytes(wave(noise(2 * 44100), 16, rate=44100))
        Path("cd.cue").write_text('FILE "cd.wav" WAVE\n TRACK 01 AUDIO\n  INDEX 01 00:00:00\n'
                                  ' TRACK 02 AUDIO\n  INDEX 01 00:01:00\n')
        subprocess.check_call(["flac", "-s", "--cuesheet", "cd.cue", "-T", "TITLE=CD", "cd.wav"])
        self.render("cd.flac", "out.flac")
        subprocess.check_call(["flac", "-s", "--test", "out.flac"])
        self.assertEqual([each["start"] for each in probe("out.flac")["chapters"]], [0, 44100])
        self.assertIn("the cue sheet", self.said("cd.flac", "out.wav"))

    def test_an_ape_tag_stays_on_mp3_and_its_fields_go_elsewhere(self):
        item = struct.pack("<II", 4, 0) + b"Composer\0Bach"
        tag = item + b"APETAGEX" + struct.pack("<IIII", 2000, len(item) + 32, 1, 0) + bytes(8)
        convert("source.wav", {"plain.mp3": ""})
        Path("in.mp3").write_bytes(Path("plain.mp3").read_bytes() + tag)
        for output in "out.mp3", "out.flac":
            self.render("in.mp3", output)
        self.assertTrue(Path("out.mp3").read_bytes().endswith(tag))
        self.assertEqual(tags_of(probe("out.flac"))["composer"], "Bach")

    def test_a_phone_recording_keeps_its_time_and_place(self):
        tags = {"creation_time": "2024-05-06T07:08:09.000000Z", "location": "+48.8583+002.2945/",
                "title": "Memo"}
        flags = " ".join(f"-metadata {name}={text}" for name, text in tags.items())
        convert("source.wav", {"in.m4a": f"-f mp4 {flags}"})
        self.render("in.m4a", "out.m4a")
        self.assertLessEqual(tags.items(), tags_of(probe("out.m4a")).items())

    def test_aiff_and_caf_keep_their_speakers(self):
        for source, layout in ("in.aiff", "5.1"), ("in.caf", "7.1"), ("in.aiff", "3.1"):
            ffmpeg("-f", "lavfi", "-i", f"anullsrc=cl={layout}", "-t", "0.1", source)
            for output, wanted in [("out.aiff", stream_of(source)["channel_layout"]),
                                   ("out.caf", stream_of(source)["channel_layout"]),
                                   ("out.wav", layout)]:
                self.render(source, output, "--force")
                self.assertEqual(stream_of(output)["channel_layout"], wanted, output)


if __name__ == "__main__":
    main("sox", "ffmpeg", "ffprobe", "flac")
