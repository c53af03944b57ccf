// The built bundle in the programs that read it or filter files with it, and the examples for them.
#include "rendering.hpp"
#include "support/classic_recipe.hpp"
#include "sweeps.hpp"

#include <fstream>

namespace maxflat::test {
namespace {

using enum ControlId;

/// It comes with speaker-test.
constexpr const char* speech = "/usr/share/sounds/alsa/Front_Center.wav";

Settings highpass(double frequency_hz) {
    return Settings().set(Type::highpass).set(frequency, frequency_hz);
}

std::string example(const std::string& name) {
    return MAXFLAT_SOURCE_DIR "/docs/examples/" + name;
}

std::vector<Path> bundle_files(const std::string& extension) {
    std::vector<Path> files;
    for (const auto& entry : std::filesystem::directory_iterator(MAXFLAT_BUNDLE)) {
        if (entry.path().extension() == extension) {
            files.push_back(entry.path());
        }
    }
    return files;
}

using Bundle = HostTest;

TEST_F(Bundle, IsCleanUnderLv2Validate) {
    MAXFLAT_NEEDS("lv2_validate", "sord_validate");
    CommandLine command{"lv2_validate"};
    std::ranges::copy(bundle_files(".ttl"), std::back_inserter(command));
    EXPECT_NE(run(command).find("Found 0 errors"), std::string::npos);

    std::ofstream(file("wrong.ttl"))
        << "<urn:maxflat:mono> <http://lv2plug.in/ns/lv2core#nonsense> 1 .\n";
    command.push_back(file("wrong.ttl"));
    EXPECT_NE(run_program(command).status, 0) << "the validator cannot fail";
}

TEST_F(Bundle, ExportsNoSymbolThatCouldClashWithAnotherPlugins) {
    const std::vector<Path> libraries = bundle_files(".so");
    ASSERT_FALSE(libraries.empty());
    for (const Path& library : libraries) {
        EXPECT_EQ(run({"nm", "--dynamic", "--defined-only", "--just-symbols", library}),
                  library.stem() == "maxflat" ? "lv2_descriptor\n" : "lv2ui_descriptor\n");
    }
}

/// An uncontended lock makes no system call, so only the imports can show that there is none.
TEST_F(Bundle, TheAudioLibraryImportsNoLock) {
    const std::string imports =
        run({"nm", "--dynamic", "--undefined-only", MAXFLAT_BUNDLE "/maxflat.so"});
    ASSERT_NE(imports.find("GLIBC"), std::string::npos);
    for (const char* lock :
         {"pthread_", "sem_", "mtx_", "__cxa_guard", "__atomic_", "__tls_get_addr"}) {
        EXPECT_EQ(imports.find(lock), std::string::npos) << lock;
    }
}

/// For a mono and for a stereo file.
class FileHost : public HostTest, public testing::WithParamInterface<std::size_t> {
public:
    [[nodiscard]] Channels output_of(const CommandLine& command) const {
        run(command);
        return read_sound(out);
    }

    [[nodiscard]] Channels lv2apply(const Settings& settings) const {
        CommandLine command{"lv2apply", "-i", in, "-o", out};
        for (const std::string& each : assignments(settings)) {
            const std::size_t equals = each.find('=');
            command.insert(command.end(), {"-c", each.substr(0, equals), each.substr(equals + 1)});
        }
        command.push_back(uri);
        return output_of(command);
    }

    [[nodiscard]] Channels lv2file(const Settings& settings) const {
        CommandLine command{"lv2file", "-i", in, "-o", out, uri};
        for (const std::string& each : assignments(settings, ':')) {
            command.insert(command.end(), {"-p", each});
        }
        return output_of(command);
    }

    [[nodiscard]] Channels ffmpeg(const Settings& settings) const {
        std::string filter =
            R"(lv2=plugin=urn\\:maxflat\\)" + uri.substr(uri.rfind(':')) + ":controls=";
        for (const std::string& each : assignments(settings)) {
            filter += each + '|';
        }
        return output_of({"ffmpeg", "-y", "-i", in, "-af", filter, "-c:a", "pcm_f32le", out});
    }

    using Host = Channels (FileHost::*)(const Settings&) const;

    void expect_its_sound_and_the_free_lfo_in(Host host) const {
        write_sound(in, input);
        const Channels shelved = (this->*host)(shelf_settings());
        EXPECT_TRUE(sounds_like(shelved, core_output(shelf_settings(), input)));
        EXPECT_FALSE(
            sounds_like(shelved, core_output(shelf_settings().set(frequency, 2500.1), input)))
            << "the comparison cannot fail";
        EXPECT_TRUE(is_pinned_sound((this->*host)(pinned_settings())));

        write_sound(in, Channels(GetParam(), reading_tone(host_rate_hz + 1)));
        const auto sine = [](double s) { return 1.5 * std::sin(2 * std::numbers::pi * 2 * s); };
        for (const Samples& channel :
             (this->*host)(readable_lowpass().set(lfo_depth, 1.5).set(lfo_rate, 2))) {
            EXPECT_TRUE(sweeps(channel, 0.1, 1, sine));
        }
    }

    const Channels input = noises(GetParam());
    const std::string uri = plugin_uri(GetParam());
    const Path in = file("in.wav");
    const Path out = file("out.wav");
};

TEST_P(FileHost, Lv2apply) {
    MAXFLAT_NEEDS("lv2apply");
    expect_its_sound_and_the_free_lfo_in(&FileHost::lv2apply);
}

TEST_P(FileHost, Lv2file) {
    MAXFLAT_NEEDS("lv2file");
    expect_its_sound_and_the_free_lfo_in(&FileHost::lv2file);
}

TEST_P(FileHost, Lv2fileWithAPreset) {
    MAXFLAT_NEEDS("lv2file");
    write_sound(in, input);
    EXPECT_TRUE(
        is_pinned_sound(output_of({"lv2file", "-i", in, "-o", out, "-P", "Vocal high-pass", uri})));
}

TEST_P(FileHost, Ffmpeg) {
    MAXFLAT_NEEDS("ffmpeg");
    expect_its_sound_and_the_free_lfo_in(&FileHost::ffmpeg);
}

INSTANTIATE_TEST_SUITE_P(Channels, FileHost, testing::Values(1, 2),
                         testing::PrintToStringParamName());

using Example = HostTest;

TEST_F(Example, Lv2applyFiltersRecordedSpeechAsTheClassicRecipeDoes) {
    MAXFLAT_NEEDS("lv2apply", "speaker-test");
    run({"lv2apply", "-i", speech, "-o", file("out.wav"), "-c", "type", "1", "-c", "frequency",
         "300", "urn:maxflat:mono"});
    const Samples dry = read_sound(speech).at(0);
    const Samples expected = filtered(classic_resonant<double>(300.0 / 48000, 1, true), dry);
    const Channels wet = read_sound(file("out.wav"));
    const double one_step_of_16_bits_db = decibels(1.0 / 32768 / peak(expected));
    EXPECT_TRUE(sounds_like(wet, {expected}, one_step_of_16_bits_db));
    EXPECT_LT(rms(wet[0]), 0.8 * rms(dry));
}

TEST_F(Example, TheLilvProgramSweepsTheCutoff) {
    run({MAXFLAT_SWEEP_EXAMPLE, file("sweep.wav")});
    Samples sawtooth(192000);
    std::vector<Move> moves;
    for (int i = 0; i < 192000; ++i) {
        sawtooth[i] = static_cast<float>(i % 480 / 1200.0 - 0.2);
        if (i % 64 == 0) {
            const double cutoff_hz = 8000 / std::pow(64, i / 192000.0);
            moves.push_back({static_cast<std::size_t>(i),
                             Settings().set(resonance, 15).set(frequency, cutoff_hz)});
        }
    }
    const Channels sweep = read_sound(file("sweep.wav"));
    EXPECT_TRUE(sounds_like(sweep, core_output(moves, {sawtooth})));
    EXPECT_LT(peak(sweep[0]), 1);
}

TEST_F(Example, ThePythonProgramFiltersARecordingAsTheClassicRecipeDoes) {
    if (run_program({"/usr/bin/python3", "-c", "import lilv"}).status != 0) {
        GTEST_SKIP() << "python3-lilv is not installed";
    }
    const auto expect_filtered = [&](const Path& in, const Path& out) {
        run({example("filter_recording.py"), in, out});
        Channels expected = read_sound(in);
        for (Samples& channel : expected) {
            channel = filtered(classic_resonant<double>(80.0 / host_rate_hz, 1, true), channel);
        }
        EXPECT_TRUE(sounds_like(read_sound(out), expected)) << in;
    };
    write_sound(file("three.wav"), noises(3), SF_FORMAT_WAV | SF_FORMAT_PCM_24);
    expect_filtered(file("three.wav"), file("three out.wav"));
    if (exists(Path(speech))) {
        expect_filtered(speech, file("speech.wav"));
    }
}

TEST_F(Example, TheShellLoopFiltersAFolder) {
    MAXFLAT_NEEDS("lv2file", "soxi");
    std::filesystem::create_directory(file("my takes"));
    write_sound(file("my takes/voice 1.WAV"), noises(1));
    write_sound(file("my takes/room.flac"), noises(2), SF_FORMAT_FLAC | SF_FORMAT_PCM_24);
    write_sound(file("my takes/surround.wav"), noises(6));
    run({example("filter-folder.sh"), file("my takes"), file("clean")});
    for (const std::string name : {"voice 1.WAV", "room.flac"}) {
        EXPECT_TRUE(sounds_like(read_sound(file("clean/" + name)),
                                core_output(highpass(30), read_sound(file("my takes/" + name)))));
    }
    EXPECT_FALSE(exists(file("clean/surround.wav")));
}

TEST_F(Example, TheShellLoopWillNotOverwriteTheOriginals) {
    write_sound(file("take.wav"), noises(1));
    EXPECT_EQ(run_program({example("filter-folder.sh"), file(""), file(".")}).status, 1);
    EXPECT_EQ(read_sound(file("take.wav")), noises(1));
}

TEST_F(Example, TheFfmpegLineIsAHighPass) {
    MAXFLAT_NEEDS("ffmpeg");
    write_sound(file("in.wav"), noises(2));
    run({example("ffmpeg-highpass.sh"), file("in.wav"), "-c:a", "pcm_f32le", file("out.wav")});
    EXPECT_TRUE(sounds_like(read_sound(file("out.wav")), core_output(highpass(80), noises(2))));
}

} // namespace
} // namespace maxflat::test
