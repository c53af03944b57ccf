"""`maxflat render`: what is heard, and that nothing is lost."""

import contextlib
import os
import pty
import re
import resource
import shutil
import signal
import struct
import subprocess
import time
from pathlib import Path

import numpy as np
from scipy.signal import butter, fftconvolve, sosfilt

from sounds import (BYPASS, FLOAT, PROGRAM, RATE, InFolder, chunk, chunks_of, low_passed, main,
                    noise, samples_of, tone, wave)

STEP = 2**-15


def with_sizes(wav, form=0xFFFFFFFF, data=0xFFFFFFFF):
    return wav[:4] + struct.pack("<I", form) + wav[8:40] + struct.pack("<I", data) + wav[44:]


class Crossover(InFolder):
    def bands(self, samples, *flags):
        Path("in.wav").write_bytes(wave(samples))
        self.render("--band", "all", *flags, "in.wav", "out.wav")
        return [samples_of(path.read_bytes()) for path in sorted(Path().glob("out*"))]

    def test_writes_the_sum_one_band_or_all_with_any_number_of_channels(self):
        samples = noise(5000, 66)
        low, high = (sosfilt(np.tile(butter(2, 500, kind, fs=RATE, output="sos"), (2, 1)),
                             samples, axis=0) for kind in ("lowpass", "highpass"))
        bands = np.array(self.bands(samples, "--split", "500"))
        self.assert_near(bands, np.array([low, high]), -120)
        self.assertTrue(Path("out-1.wav").exists() and Path("out-2.wav").exists())
        self.assert_near(self.rendered(samples, "--split", "500"), low + high, -120)
        self.assert_near(self.rendered(samples, "--split", "500", "--band", "2"), high, -120)

    def test_linear_bands_add_up_to_the_input(self):
        samples = noise(9000)
        bands = self.bands(samples, "--linear", "--split", "200", "2k5")
        self.assertEqual(len(bands), 3)
        self.assert_near(sum(bands), samples, -120)

    def test_with_a_tail_all_bands_are_as_long_as_the_last_to_end(self):
        low, high = self.bands(noise(1000), "--tail", "--delay2", "100", "--split", "500")
        self.assertEqual(len(low), len(high))
        self.assertGreater(abs(high[4800:5800]).max(), 0.1)

    def test_all_bands_are_written_or_none(self):
        Path("in.wav").write_bytes(wave(noise(100)))
        Path("out-3.wav").write_bytes(b"a take")
        flags = ["--band", "all", "--split", "80", "2k5", "in.wav"]
        self.assert_refused([*flags, "out.wav"], "out-3.wav", "exists")
        self.assert_refused([*flags, "-"], "a file for each band")

    def test_clipping_names_the_volume_that_avoids_it(self):
        Path("in.wav").write_bytes(wave(tone(50, 9000, 0.9), 16))
        flags = ["--split", "500", "--level1", "6", "--band", "1", "in.wav", "-"]
        self.render(*flags, *re.search(r"--volume \S+", self.run_render(*flags).stderr)[0].split())


class Sound(InFolder):
    def test_any_number_of_channels_and_frames_is_filtered(self):
        for frames, channels in [(1, 1), (4096, 2), (9001, 3), (5000, 130)]:
            samples = noise(frames, channels)
            self.assert_near(self.rendered(samples), low_passed(samples), -140)

    def test_all_channels_follow_one_envelope_however_many_they_are(self):
        samples = np.repeat(noise(9000, 1) / 100, 66, axis=1)
        samples[3000:, 0] *= 100
        result = self.rendered(samples, "--envelope-depth", "3")
        self.assert_near(result[:, 65], result[:, 1], -140)
        self.assertGreater(result[6000:, 65].std(), 1.5 * result[:3000, 65].std())

    def test_the_lfo_s_spread_moves_none_of_66_channels(self):
        result = self.rendered(np.repeat(noise(9000, 1), 66, axis=1), "--lfo-depth", "2",
                               "--lfo-spread", "90")
        self.assert_near(result[:, 65], result[:, 0], -120)

    def test_the_default_filter_and_an_overridden_flag_are_pointed_out(self):
        Path("in.wav").write_bytes(wave(noise(100)))
        for flags, wanted in [
            ("", "low-pass at 1 kHz"), ("--level -3", "low-pass at 1 kHz"),
            ("--type hp --type bp", 'only the last counts, "bp"'),
            ("--preset rumble --preset air", 'only the last counts, "air"'),
            ("--type hp --type hp", None), ("--preset air", None), ("--enabled off", None),
        ]:
            said = subprocess.run([PROGRAM, "render", "in.wav", "-", *flags.split()], check=True,
                                  capture_output=True).stderr.decode().splitlines()
            self.assertEqual([wanted in line for line in said], [True] if wanted else [], flags)

    def test_linear_phase_lines_up_with_the_input(self):
        table = subprocess.check_output([PROGRAM, "coefficients", "--linear"])
        taps = np.array(table.split(), float)
        for frames in (100, 20000):
            samples = noise(frames)
            wanted = fftconvolve(samples, taps[:, None], "same", axes=0)
            self.assert_near(self.rendered(samples, "--linear"), wanted, -120)
            self.assert_near(self.rendered(samples, "--linear", "--type", "ap"), samples, -120)

    def test_too_short_a_resolution_is_pointed_out_with_one_that_serves(self):
        Path("in.wav").write_bytes(wave(noise(100)))
        flags = ["--linear", "--type", "hp", "--frequency", "20", "--order", "8", "in.wav", "-"]
        advice = re.search(r"use resolution (\w+)", self.run_render(*flags).stderr)
        self.render(*flags, "--resolution", advice[1])

    def test_the_tail_rings_out_to_minus_120_db(self):
        samples = tone(30, 8000)
        result = self.rendered(samples, "--frequency", "30", "--order", "16", "--tail")
        wanted = sosfilt(butter(16, 30, fs=RATE, output="sos"),
                         np.pad(samples, [(0, 5 * RATE), (0, 0)]), axis=0)
        self.assertEqual(len(result), np.flatnonzero(np.abs(wanted) > 1e-6)[-1] + 1)
        self.assert_near(result, wanted[:len(result)], -140)

    def test_16_bits_are_dithered_unless_told_not_to(self):
        quiet = tone(100, RATE, 0.4 * STEP)
        exact = low_passed(quiet)
        error = (self.rendered(quiet, "--format", "16") - exact)[:, 0] / STEP
        # Triangular dither leaves white noise of half a step, and nothing of the tone.
        self.assertAlmostEqual(error.std(), 0.5, delta=0.01)
        spectrum = np.abs(np.fft.rfft(error))
        self.assertLess(spectrum.max(), 4 * np.sqrt(np.mean(spectrum**2)))
        other = (self.rendered(-quiet, "--format", "16") + exact)[:, 0] / STEP
        self.assertLess(abs(np.corrcoef(error, other)[0, 1]), 0.03)
        self.assertFalse(self.rendered(quiet, "--format", "16", "--no-dither").any())
        self.assert_near(self.rendered(quiet, "--format", "24"), exact, -144)

    def test_what_needs_no_rounding_gets_no_dither(self):
        samples = noise(9000)
        samples[:2] = [[-1, -1], [1 - STEP, 1 - STEP]]
        np.testing.assert_array_equal(self.rendered(samples, *BYPASS, bits=16), samples)
        self.assertFalse(self.rendered(0 * samples, bits=16).any())

    def test_overs_are_clipped_and_reported_with_a_level_that_avoids_them(self):
        samples = tone(100, 9000, 0.9)
        Path("in.wav").write_bytes(wave(samples))
        exact = low_passed(samples) * 10 ** (6 / 20)
        for bits in ("16", "24", "32"):
            result = self.run_render("in.wav", "-", "--level", "6", "--format", bits)
            self.assertEqual(result.returncode, 0)
            self.assert_near(samples_of(result.stdout), np.clip(exact, -1, 1), -80)
            self.assertIn(f" {np.sum(np.abs(exact) > 1)} samples clipped", result.stderr)
            level = float(re.search(r"--level (\S+)", result.stderr)[1])
            self.render("in.wav", "-", "--level", str(level), "--format", bits)
            louder = self.run_render("in.wav", "-", f"--level={level + 0.2:.1f}", "--format", bits)
            self.assertIn("clipped", louder.stderr)
        self.assert_near(self.rendered(samples, "--level", "6"), exact, -130)

    def test_a_side_chain_or_a_tempo_that_nothing_follows_is_pointed_out(self):
        Path("in.wav").write_bytes(wave(noise(100)))
        for flag, value, *needed in [("sidechain", "in.wav", "--envelope-depth=1"),
                                     ("tempo", "90", "--lfo-depth=1", "--lfo-sync=1/4")]:
            words = ["in.wav", "-", f"--{flag}", value]
            self.assertIn(f"{flag} has no effect", self.run_render(*words, *needed[1:]).stderr)
            self.render(*words, *needed)

    def test_what_a_file_cannot_give_is_refused(self):
        Path("mono.wav").write_bytes(wave(noise(100, 1)))
        Path("slow.wav").write_bytes(wave(noise(100), rate=4000))
        Path("fast.wav").write_bytes(wave(noise(100), rate=384000))
        for flags, *parts in [
            ("slow.wav o.wav", '"slow.wav"', "4000 Hz"),
            ("mono.wav o.wav --preset mono-bass", '"mono.wav"', "two channels"),
            ("mono.wav o.wav --key-tracking 100", "no notes"),
            ("mono.wav o.wav --envelope-depth 1 --envelope-source sidechain", "--sidechain FILE"),
            ("mono.wav o.wav --envelope-depth 1 --sidechain slow.wav", '"slow.wav"', "48000 Hz"),
            ("mono.wav o.wav --linear --lfo-depth 1", "no modulation"),
            ("mono.wav o.flac --format float", "FLAC cannot hold"),
            ("mono.wav o.wav --format mp3", "extension"),
            ("mono.wav o.wma", '"o.wma"', "flac"),
            ("fast.wav o.ogg", '"o.ogg"', "384000 Hz"),
            ("mono.wav o.mp3 --bitrate 400", "400 kbit/s", "--bitrate"),
            ("mono.wav o.mp3 --bitrate high", "bitrate", '"high"'),
            ("mono.wav slow.wav", '"slow.wav"', "--output-dir", "--force"),
            ("mono.wav", "IN and OUT"),
            ("mono.wav .", "--output-dir"),
            ("mono.wav no/o.wav", '"no/o.wav"', "No such file"),
            (". --output-dir ..", 'cannot read "."'),
            ("none.wav o.wav", '"none.wav"', "No such file"),
        ]:
            with self.subTest(flags):
                self.assert_refused(flags.split(), *parts)


class Pipes(InFolder):
    def test_sound_comes_out_while_it_still_goes_in(self):
        samples = noise(6000, 1)
        endless = with_sizes(wave(samples, 16))
        with subprocess.Popen([PROGRAM, "render", "-", "-", *FLOAT], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as process:
            process.stdin.write(endless)
            process.stdin.flush()
            early = process.stdout.read(4096 * 4)
            process.stdin.close()
            self.assert_near(samples_of(early + process.stdout.read()), low_passed(samples), -140)
        self.assertEqual(process.returncode, 0)

    def test_every_way_to_leave_the_length_unsaid_is_read_to_the_end(self):
        samples = noise(5000)
        wav = wave(samples, 16)
        for form, data in [(0, 0), (36, 0), (0x7FFFF024, 0x7FFFF000), (0x80000024, 0x80000000),
                           (0xFFFFFFFF, 0xFFFFFFFF)]:
            stream = with_sizes(wav, form, data)
            Path("in.wav").write_bytes(stream)
            for name in "in.wav", "-":
                output = self.render(name, "-", *BYPASS, input=stream)
                np.testing.assert_array_equal(samples_of(output), samples)

    def test_samples_past_a_stale_length_are_never_dropped(self):
        wav = wave(noise(10000), 16)
        for size in 0, 1000:
            stale = with_sizes(wav, len(wav) - 8, size)
            Path("in.wav").write_bytes(stale)
            for name in "in.wav", "-":
                self.assert_refused([name, "in.wav", "--force"],
                                    f"goes on for {40000 - size} bytes", input=stale)

    def test_cue_points_after_the_samples_of_a_pipe_reach_a_file(self):
        cue = struct.pack("<III4sIII", 1, 1, 50, b"data", 0, 0, 50)
        self.render("-", "out.wav", input=wave(noise(101, 1), 16, after=chunk(b"cue ", cue)))
        self.assertIn((b"cue ", cue), chunks_of(Path("out.wav").read_bytes()))

    def test_an_odd_number_of_bytes_is_padded(self):
        piped = self.render("-", "-", "--format", "24", input=wave(noise(101, 1)))
        self.assertEqual((len(piped), *struct.unpack_from("<I", piped, 4)), (348, 340))

    def test_a_named_pipe_is_written_into_and_not_replaced(self):
        os.mkfifo("pipe")
        with subprocess.Popen(["cat", "pipe"], stdout=subprocess.PIPE) as reader:
            self.render("-", "pipe", *BYPASS, input=wave(noise(100), 16))
            self.assertEqual(reader.stdout.read(), wave(noise(100), 16))


class Safety(InFolder):
    def setUp(self):
        super().setUp()
        self.samples = noise(50000)
        self.wav = wave(self.samples)
        Path("in.wav").write_bytes(self.wav)

    def start_unfinished(self, *words, **options):
        """Returns once it has taken more than a pipe holds, and so has begun its output."""
        command = [PROGRAM, "render", "-", *words]
        process = subprocess.Popen(command, stdin=subprocess.PIPE, **options)
        self.addCleanup(process.communicate)
        process.stdin.write(self.wav[:200000])
        process.stdin.flush()
        return process

    def test_a_file_is_replaced_only_with_force_even_the_input(self):
        self.assert_refused(["in.wav", "in.wav"], '"in.wav"', "--force")
        os.chmod("in.wav", 0o640)
        os.symlink("in.wav", "link.wav")
        self.render("in.wav", "link.wav", "--force")
        self.assertTrue(Path("link.wav").is_symlink())
        self.assertEqual(os.stat("in.wav").st_mode & 0o777, 0o640)
        self.assert_near(samples_of(Path("in.wav").read_bytes()), low_passed(self.samples), -140)

    def test_a_replaced_file_keeps_its_owner_and_extended_attributes(self):
        owner = (1234, 5678) if os.geteuid() == 0 else (os.getuid(), os.getgid())
        os.chown("in.wav", *owner)
        with contextlib.suppress(OSError):  # Not every file system has them.
            os.setxattr("in.wav", "user.rating", b"5")
        before = {name: os.getxattr("in.wav", name) for name in os.listxattr("in.wav")}
        self.render("in.wav", "in.wav", "--force")
        self.assertEqual((os.stat("in.wav").st_uid, os.stat("in.wav").st_gid), owner)
        self.assertEqual({name: os.getxattr("in.wav", name) for name in before}, before)

    def test_every_job_hears_the_side_chain_as_it_was(self):
        Path("kick.wav").write_bytes(wave(tone(9000, 50000)))
        flags = ["--sidechain", "kick.wav", "--envelope-depth", "-4"]
        wanted = self.render("in.wav", "-", *flags)
        self.render("kick.wav", "in.wav", "--output-dir", ".", "--force", "--jobs", "1", *flags)
        self.assertTrue(Path("in.wav").read_bytes() == wanted)

    def test_the_client_loads_no_sound_library_and_says_if_the_renderer_is_missing(self):
        self.assertNotRegex(subprocess.check_output(["ldd", PROGRAM], text=True),
                            "libav|libsndfile|libtag")
        said = subprocess.run([shutil.copy(PROGRAM, "."), "render", "in.wav", "out.wav"],
                              capture_output=True, text=True)
        self.assertEqual(said.returncode, 1)
        self.assertRegex(said.stderr, 'maxflat-render" is missing.*FFmpeg')

    def test_a_file_that_appears_meanwhile_is_not_replaced(self):
        process = self.start_unfinished("out.wav", stderr=subprocess.PIPE)
        Path("out.wav").write_text("mine")
        self.assertIn(b"--force", process.communicate(self.wav[200000:])[1])
        self.assertEqual(Path("out.wav").read_text(), "mine")
        self.assertEqual(sorted(os.listdir()), ["in.wav", "out.wav"])

    def test_a_signal_leaves_the_old_file_and_no_other(self):
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            process = self.start_unfinished(
                "in.wav", "--force", preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
            )
            process.send_signal(number)
            self.assertEqual(process.wait(), -number)
            self.assertEqual(os.listdir(), ["in.wav"])
            self.assertEqual(Path("in.wav").read_bytes(), self.wav)

    def test_ctrl_c_in_a_pipeline_is_not_taken_for_the_end_of_the_input(self):
        self.wav = with_sizes(self.wav)
        process = self.start_unfinished(
            "out.wav", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
        )
        process.send_signal(signal.SIGINT)
        process.communicate()
        self.assertEqual((process.returncode, os.listdir()), (-signal.SIGINT, ["in.wav"]))

    def test_a_disk_that_fills_at_the_last_byte_leaves_no_file(self):
        tags = chunk(b"LIST", b"INFO" + chunk(b"INAM", b"Title\0") + chunk(b"IPRD", b"Album\0"))
        Path("in.wav").write_bytes(wave(self.samples[:20000], before=tags))
        for name in "out.wav", "out.aiff", "out.flac", "out.ogg", "out.mp3", "out.m4a":
            self.render("in.wav", name)
            for room in os.stat(name).st_size // 2, os.stat(name).st_size - 1:
                self.assert_refused(
                    ["in.wav", name, "--force"], f'cannot write "{name}"', "too large",
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
                )
        self.assert_refused(["in.wav", "/dev/full"], "No space left")

    def test_one_bad_file_does_not_stop_the_rest(self):
        names = ["-dash.wav", "two words.WAV", "Zo\u00eb's #1.wav", os.fsdecode(b"caf\xe9.wav")]
        for seed, name in enumerate(names):
            Path(name).write_bytes(wave(noise(9000, seed + 1, seed)))
        Path("bad.wav").write_text("This is not sound.")
        result = self.run_render("--output-dir", "a/b", "--", "bad.wav", *names)
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, r'"bad.wav": it is not a sound.*\n.*1 of 5 files failed')
        self.assertCountEqual(os.listdir("a/b"), names)
        for seed, name in enumerate(names):
            wanted = low_passed(noise(9000, seed + 1, seed))
            self.assert_near(samples_of(Path("a/b", name).read_bytes()), wanted, -140)

    def test_files_are_rendered_at_the_same_time(self):
        os.mkfifo("first.wav")
        with subprocess.Popen([PROGRAM, "render", "first.wav", "in.wav", "--output-dir", "out",
                               "--jobs", "2"]) as process:
            deadline = time.monotonic() + 20
            while not (is_done := Path("out/in.wav").exists()) and time.monotonic() < deadline:
                time.sleep(0.01)
            Path("first.wav").write_bytes(self.wav)
        self.assertEqual((is_done, process.returncode), (True, 0))

    def test_two_files_never_share_an_output(self):
        self.render("in.wav", "in.flac")
        words = ["in.wav", "in.flac", "--output-dir", ".", "--extension", "flac", "--force"]
        self.assert_refused(words, "another file would also become")

    def test_a_terminal_gets_a_bar_and_no_samples(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.assert_refused(["in.wav", "-"], "terminal", stdout=terminal)
        os.environ["TERM"] = "xterm"
        process = self.start_unfinished("out.wav", stderr=terminal)
        shown = b""
        while not re.search(rb"\r\[#+-+\] 49 %", shown):
            shown += os.read(screen, 1000)
        process.communicate(self.wav[200000:])
        while not shown.endswith(b"\r\x1b[K"):
            shown += os.read(screen, 1000)


if __name__ == "__main__":
    main()
