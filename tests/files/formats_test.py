"""`maxflat render` on the files that sox and ffmpeg make. ffmpeg also reads all that is checked."""

import struct
import subprocess
from pathlib import Path

import numpy as np

from sounds import (FLOAT, RATE, InFolder, chunk, chunks_of, convert, decoded, ffmpeg, low_passed,
                    main, noise, probe, samples_of, tags_of, tone, wave)

FRAMES = 30001

SOX = {
    **{f"sox{bits}.{end}": f"-b {bits}" for bits in (8, 16, 24, 32) for end in ("wav", "aiff")},
    **{f"sox{bits}.flac": f"-b {bits}" for bits in (8, 16, 24)},
    "soxfloat.wav": "-e float -b 32", "soxdouble.wav": "-e float -b 64", "soxulaw.wav": "-e u-law",
    "soxmono8.wav": "-b 8 -c 1", "soxmono8.aiff": "-b 8 -c 1", "soxmono24.aiff": "-b 24 -c 1",
    "soxfloat.aifc": "-e float -b 32", "sox6.wav": "-b 24 -c 6", "sox.au": "-b 16", "sox.ogg": "",
}
FFMPEG = {
    **{f"ff{name}.wav": f"-c:a pcm_{name}"
       for name in ("u8", "s16le", "s24le", "s32le", "f32le", "f64le", "alaw")},
    **{f"ff{name}.aiff": f"-c:a pcm_{name}" for name in ("s8", "s16be", "s16le", "s24be", "f32be")},
    "ff16.flac": "-sample_fmt s16", "ff24.flac": "-sample_fmt s32", "ffrf64.wav": "-rf64 always",
    "ff.w64": "", "ff.caf": "", "ff.ogg": "", "ffcbr.mp3": "", "ffvbr.mp3": "-q:a 2",
    "ffmono.mp3": "-ac 1", "ffbare.mp3": "-write_xing 0 -id3v2_version 0",
    "ffbarevbr.mp3": "-q:a 2 -write_xing 0",
}


class Reading(InFolder):
    def setUp(self):
        super().setUp()
        self.samples = noise(FRAMES)
        self.samples[FRAMES // 4:] = np.round(tone(440, FRAMES - FRAMES // 4, 300)) / 32768
        Path("clean.wav").write_bytes(wave(self.samples))

    def test_each_usual_variant_gives_the_filtered_samples(self):
        for name, flags in SOX.items():
            subprocess.check_call(["sox", "-V1", "clean.wav", *flags.split(), name])
        convert("clean.wav", FFMPEG)
        names = [*SOX, *FFMPEG]
        for name, source in zip(names, decoded(names)):
            with self.subTest(name):
                result = samples_of(self.render(name, "-", *FLOAT))
                # ffmpeg is careless about the end of Vorbis, and pads Wave64 and bare MP3.
                frames = FRAMES - 2048 if name.endswith(".ogg") else len(source)
                is_padded = "bare" in name or "w64" in name
                self.assertEqual(len(result), len(source) if is_padded else FRAMES)
                self.assert_near(result[:frames], low_passed(source)[:frames], -110)

    def test_a_stream_is_read_from_its_pipe_and_from_a_file(self):
        wanted = low_passed(self.samples)
        raw = self.samples.astype("<f4").tobytes()
        for kind in "wav", "aiff", "flac", "au":
            sox = f"sox -V1 -D -t f32 -r {RATE} -c 2 - -b 16 -t {kind} -".split()
            for maker, stream in [
                ("sox", subprocess.run(sox, input=raw, stdout=subprocess.PIPE, check=True).stdout),
                ("ffmpeg", ffmpeg("-i", "clean.wav", "-f", kind, "-")),
            ]:
                with self.subTest(kind=kind, maker=maker):
                    Path("saved").write_bytes(stream)
                    for name in "-", "saved":
                        result = self.render(name, "-", *FLOAT, input=stream)
                        self.assert_near(samples_of(result), wanted, -130)

    def test_a_truncated_file_is_refused_by_name(self):
        ends = ["wav", "aiff", "flac", "ogg", "opus", "mp3", "w64", "caf", "au", "m4a", "wv"]
        convert("clean.wav", {f"whole.{end}": "" for end in ends})
        for end in ends:
            whole = Path(f"whole.{end}").read_bytes()
            for size in 70, len(whole) * 2 // 3, len(whole) - 200:
                with self.subTest(end=end, size=size):
                    Path(f"cut.{end}").write_bytes(whole[:size])
                    self.assert_refused([f"cut.{end}", "out.wav"], f'"cut.{end}"', "truncated")
        self.assert_refused(["-", "out.wav"], "standard input", "truncated",
                            input=Path("whole.wav").read_bytes()[:9000])
        Path("nothing.wav").touch()
        self.assert_refused(["nothing.wav", "out.wav"], '"nothing.wav"', "empty")

    def test_sound_is_never_skipped_in_the_middle_or_left_in_a_second_stream(self):
        convert("clean.wav", {"in.flac": "", "in.ogg": "", "next.ogg": ""})
        flac = bytearray(Path("in.flac").read_bytes())
        flac[len(flac) // 2] ^= 1
        Path("in.flac").write_bytes(flac)
        self.assert_refused(["in.flac", "out.wav"], '"in.flac"', "damaged")
        Path("in.ogg").write_bytes(Path("in.ogg").read_bytes() + Path("next.ogg").read_bytes())
        self.assert_refused(["in.ogg", "out.wav"], '"in.ogg"', "chain")

    def test_files_that_were_joined_are_refused_but_tags_and_padding_at_the_end_are_not(self):
        ends = ["wav", "aiff", "flac", "mp3", "au"]
        Path("long.wav").write_bytes(wave(noise(2 * RATE)))
        convert("long.wav", {f"one.{end}": "" for end in ends})
        for end in ends:
            Path(f"two.{end}").write_bytes(2 * Path(f"one.{end}").read_bytes())
            self.assert_refused([f"two.{end}", "out.wav"], f'"two.{end}"', "joined")
        item = struct.pack("<II", 20000, 2) + b"Cover Art (Front)\0" + 20000 * b"x"
        footer = b"APETAGEX" + struct.pack("<IIII", 2000, len(item) + 32, 1, 0) + bytes(8)
        id3v1 = b"TAG" + 125 * b" "
        for end, more in [("mp3", item + footer), ("mp3", item + footer + id3v1),
                          ("mp3", bytes(20000)), ("flac", id3v1)]:
            Path(f"more.{end}").write_bytes(Path(f"one.{end}").read_bytes() + more)
            result = self.run_render(f"more.{end}", "-")
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertEqual(len(samples_of(result.stdout)), 2 * RATE)

    def test_a_file_without_samples_gives_one(self):
        Path("none.wav").write_bytes(wave(noise(0)))
        for end in "wav", "aiff", "flac", "ogg":
            subprocess.check_call(["sox", "-V1", "none.wav", "-b", "16", f"sox.{end}"])
            convert("none.wav", {f"ff.{end}": ""})
            for name in f"sox.{end}", f"ff.{end}":
                with self.subTest(name):
                    self.render(name, f"out.{end}", "--force")
                    self.assertEqual(samples_of(self.render(f"out.{end}", "-")).shape, (0, 2))


class Writing(InFolder):
    def test_each_type_holds_the_sound_at_its_length_in_a_file_and_a_pipe(self):
        samples = np.hstack([tone(200, FRAMES), tone(300, FRAMES)]) * np.hanning(FRAMES)[:, None]
        Path("in.wav").write_bytes(wave(samples))
        limits = {"wav": -140, "rf64": -140, "w64": -140, "aiff": -140, "caf": -140, "au": -140,
                  "flac": -140, "ogg": -30, "opus": -30, "mp3": -30}
        for end in limits:
            self.render("in.wav", f"file.{end}")
            Path(f"pipe.{end}").write_bytes(self.render("in.wav", "-", "--extension", end))
        names = [f"{way}.{end}" for end in limits for way in ("file", "pipe")]
        for name, result in zip(names, decoded(names)):
            with self.subTest(name):
                frames = FRAMES - 2048 if name.endswith(".ogg") else None
                self.assert_near(result[:frames], low_passed(samples)[:frames], limits[name[5:]])
        self.assertEqual(subprocess.check_output(["soxi", "-s", "file.ogg"]), b"%d\n" % FRAMES)

    def test_the_rate_and_the_sample_format_are_kept_where_they_can_be(self):
        Path("clean.wav").write_bytes(wave(noise(1001, 1), rate=44100))
        cases = [("-b 8", "wav", "8 Unsigned"), ("-b 8", "aiff", "8 Signed"),
                 ("-b 8", "flac", "8 FLAC"), ("-b 16", "flac", "16 FLAC"),
                 ("-b 24", "wav", "24 Signed"), ("-b 24", "aiff", "24 Signed"),
                 ("-b 32 -e signed", "wav", "32 Signed"), ("-b 32 -e signed", "flac", "24 FLAC"),
                 ("-b 64", "wav", "64 Floating"), ("-b 32", "flac", "24 FLAC"),
                 ("-e u-law", "wav", "8 u-law")]
        for flags, end, wanted in cases:
            with self.subTest(flags=flags, end=end):
                subprocess.check_call(["sox", "-V1", "clean.wav", *flags.split(), "in.wav"])
                self.render("in.wav", f"out.{end}", "--force")
                facts = [subprocess.check_output(["soxi", fact, f"out.{end}"], text=True,
                                                 stderr=subprocess.STDOUT).split()[0]
                         for fact in ("-b", "-e", "-r", "-s")]
                self.assertEqual(" ".join(facts), wanted + " 44100 1001")

    def test_surround_channels_keep_their_speakers(self):
        # One tone for each speaker; the fourth is the LFE's, which codecs keep low.
        hz = [200, 300, 400, 50, 500, 600]
        Path("six.wav").write_bytes(wave(np.hstack([tone(each, RATE, 0.2) for each in hz])))
        convert("six.wav",
                {"in.ogg": "", "in.flac": "", "in.wav": "-af channelmap=channel_layout=6.0"})
        pairs = [("in.ogg", "a.wav"), ("in.flac", "b.ogg"), ("in.flac", "c.opus"),
                 ("in.wav", "d.wav")]
        for source, output in pairs:
            self.render(source, output)
        for result in decoded([output for _, output in pairs]):
            self.assertEqual(list(np.abs(np.fft.rfft(result, RATE, axis=0)).argmax(axis=0)), hz)
        self.assertEqual(probe("d.wav")["streams"][0]["channel_layout"], "6.0")
        self.assert_refused(["six.wav", "six.mp3"], "MP3 cannot hold 6 channels")

    def test_an_unusual_layout_of_speakers_is_kept_or_said_to_be_lost(self):
        for layout in "2.1", "3.1", "4.0", "7.1(wide)", "7.1":
            with self.subTest(layout):
                ffmpeg("-f", "lavfi", "-i", f"anullsrc=cl={layout}", "-t", "0.1", "in.wav")
                convert("in.wav", {"in.flac": ""})
                for source, output in ("in.wav", "out.flac"), ("in.flac", "out.wav"):
                    self.render(source, output, "--force")
                    self.assertEqual(probe(output)["streams"][0]["channel_layout"], layout)
                for output in "out.ogg", "out.au", "out.w64":
                    said = self.run_render("in.flac", output, "--force").stderr
                    self.assertEqual("layout of the speakers" in said, layout != "7.1", output)

    def test_overs_do_not_wrap_in_mu_law_or_a_law(self):
        samples = tone(100, 9000, 0.9)
        Path("in.wav").write_bytes(wave(samples))
        names = [f"{law}.{end}" for law in ("ulaw", "alaw") for end in ("wav", "au")]
        for name in names:
            said = self.run_render("in.wav", name, "--level", "6", "--format", name[:4]).stderr
            self.assertIn("clipped", said)
        for result in decoded(names):
            self.assert_near(result, np.clip(low_passed(samples) * 10 ** (6 / 20), -1, 1), -30)


class Metadata(InFolder):
    def test_what_follows_the_samples_of_a_pipe_is_kept_or_said_to_be_lost(self):
        cue = chunk(b"cue ", struct.pack("<III4sIII", 1, 1, 50, b"data", 0, 0, 50))
        info = chunk(b"LIST", b"INFO" + chunk(b"INAM", b"Late\0") + chunk(b"IKEY", b"Us\0"))
        stream = wave(noise(2000), 16, after=cue + info)
        for output in "out.flac", "out.mp3", "out.aiff":
            said = self.run_render("-", output, input=stream).stderr
            self.assertEqual("cue points" in said, output != "out.aiff")
            self.assertLessEqual({"title": "Late", "keywords": "Us"}.items(),
                                 tags_of(probe(output)).items())
        self.assertIn(b"MARK", Path("out.aiff").read_bytes())
        self.assertIn("tags that followed", self.run_render("-", "-", input=stream).stderr)

    def test_all_that_a_type_has_no_place_for_is_named(self):
        Path("in.wav").write_bytes(
            wave(noise(9000), before=chunk(b"smpl", bytes(36)) + chunk(b"iXML", b"<BWFXML/>")))
        self.assertIn("the loops or the iXML", self.run_render("in.wav", "out.aiff").stderr)
        Path("book.txt").write_text(";FFMETADATA1\ndisc=2\n[CHAPTER]\nSTART=0\nEND=100000000\n")
        ffmpeg("-i", "in.wav", "-i", "book.txt", "-map_metadata", "1", "book.mp3")
        self.assertIn("the chapters", self.run_render("book.mp3", "out.flac").stderr)
        self.assertIn("the tags", self.run_render("book.mp3", "out.au").stderr)
        self.render("book.mp3", "out.m4a")
        self.assertEqual([each["end_time"] for each in probe("out.m4a")["chapters"]], ["0.100000"])

    def test_tags_and_cover_art_pass_from_any_type_to_any_other(self):
        tags = {"title": "Zo\u00eb \u65e5\u672c", "artist": "Us", "album": "Live", "disc": "2",
                "album_artist": "Various"}
        Path("clean.wav").write_bytes(wave(noise(9000)))
        ffmpeg("-f", "lavfi", "-i", "color=red:8x8", "-frames:v", "1", "cover.png")
        flags = [word for pair in tags.items() for word in ("-metadata", "=".join(pair))]
        ffmpeg("-i", "clean.wav", "-i", "cover.png", "-map", "0", "-map", "1", "-c:v", "copy",
               "-disposition:v", "attached_pic", *flags, "in.flac")
        chain = ["in.flac", "a.flac", "b.mp3", "c.mp3", "d.ogg", "e.aiff", "f.opus", "g.wav",
                 "h.wav", "j.m4a", "k.m4a", "i.flac"]
        for source, output in zip(chain, chain[1:]):
            self.render(source, output)
            found = probe(output)
            # Of a WAV file that has both, ffprobe shows the INFO list and not the ID3 tag.
            shown = list(tags.items())[:3 if output.endswith(".wav") else None]
            self.assertLessEqual(dict(shown).items(), tags_of(found).items(), output)
            self.assertEqual([each["codec_name"] for each in found["streams"][1:]], ["png"], output)
        self.assertIn(Path("cover.png").read_bytes(), Path("i.flac").read_bytes())

    def test_a_broadcast_wave_keeps_its_time_reference_cues_and_notes(self):
        bext = bytearray(602)
        struct.pack_into("<QH", bext, 338, 5_000_000_123, 1)
        cues = range(1, 151)
        points = b"".join(struct.pack("<II4sIII", n, 10 * n, b"data", 0, 0, 10 * n) for n in cues)
        names = b"".join(chunk(b"labl", struct.pack("<I", n) + b"Take %d\0" % n) for n in cues)
        before = [(b"bext", bytes(bext)), (b"iXML", b"<BWFXML/>")]
        after = [(b"cue ", struct.pack("<I", 150) + points), (b"LIST", b"adtl" + names),
                 (b"LIST", b"INFO" + chunk(b"INAM", b"Caf\xe9\0"))]
        Path("in.wav").write_bytes(wave(
            noise(2000), 16, before=b"".join(chunk(*each) for each in [*before, (b"levl", b"old")]),
            after=b"".join(chunk(*each) for each in after)))
        for output in "out.wav", "out.rf64":
            self.render("in.wav", output)
            kept = chunks_of(Path(output).read_bytes())
            self.assertEqual([each for each in kept if each[0] not in (b"ds64", b"fmt ", b"data")],
                             before + after)
            self.assertEqual(tags_of(probe(output))["time_reference"], "5000000123")

        said = self.run_render("out.rf64", "out.aiff").stderr
        self.assertIn('"out.aiff": AIFF has no place for the time reference', said)
        self.render("out.aiff", "back.wav")
        found = probe("back.wav")
        self.assertEqual([(each["start"], each["tags"]["title"]) for each in found["chapters"]],
                         [(10 * n, f"Take {n}") for n in cues])
        self.assertEqual(tags_of(found)["title"], "Caf\u00e9")
        self.assertIn("the cue points", self.run_render("in.wav", "out.flac").stderr)


if __name__ == "__main__":
    main("sox", "soxi", "ffmpeg", "ffprobe")
