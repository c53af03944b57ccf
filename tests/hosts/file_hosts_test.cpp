// The built bundle in the programs that read it or filter files with it, and the examples for them.
#include "rendering.hpp"
#include "support/classic_recipe.hpp"

#include <fstream>

namespace maxflat::test {
namespace {

using enum ControlId;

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
    FileHost() { write_sound(in, input); }

    [[nodiscard]] testing::AssertionResult rendered(const Settings& settings) const {
        return sounds_like(read_sound(out), core_output(settings, input));
    }

    const Channels input = noises(GetParam());
    const std::string uri = plugin_uri(GetParam());
    const Path in = file("in.wav");
    const Path out = file("out.wav");
};

TEST_P(FileHost, Lv2apply) {
    CommandLine command{"lv2apply", "-i", in, "-o", out};
    for (const std::string& each : assignments(shelf_settings())) {
        command.insert(command.end(),
                       {"-c", each.substr(0, each.find('=')), each.substr(each.find('=') + 1)});
    }
    command.push_back(uri);
    run(command);
    EXPECT_FALSE(rendered(shelf_settings().set(frequency, 2500.1))) << "the comparison cannot fail";
    EXPECT_TRUE(rendered(shelf_settings()));
}

TEST_P(FileHost, Lv2file) {
    CommandLine command{"lv2file", "-i", in, "-o", out, uri};
    for (const std::string& each : assignments(shelf_settings(), ':')) {
        command.insert(command.end(), {"-p", each});
    }
    run(command);
    EXPECT_TRUE(rendered(shelf_settings()));
}

TEST_P(FileHost, Lv2fileWithAPreset) {
    run({"lv2file", "-i", in, "-o", out, "-P", "Vocal high-pass", uri});
    EXPECT_TRUE(rendered(highpass(80).set(order, 3)));
}

TEST_P(FileHost, Ffmpeg) {
    std::string filter =
        R"(lv2=plugin=urn\\:maxflat\\)" + uri.substr(uri.rfind(':')) + ":controls=";
    for (const std::string& each : assignments(shelf_settings())) {
        filter += each + '|';
    }
    run({"ffmpeg", "-i", in, "-af", filter, "-c:a", "pcm_f32le", out});
    EXPECT_TRUE(rendered(shelf_settings()));
}

INSTANTIATE_TEST_SUITE_P(Channels, FileHost, testing::Values(1, 2),
                         testing::PrintToStringParamName());

using Example = HostTest;

TEST_F(Example, Lv2applyFiltersRecordedSpeechAsTheClassicRecipeDoes) {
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

TEST_F(Example, TheShellLoopFiltersAFolder) {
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
    write_sound(file("in.wav"), noises(2));
    run({example("ffmpeg-highpass.sh"), file("in.wav"), "-c:a", "pcm_f32le", file("out.wav")});
    EXPECT_TRUE(sounds_like(read_sound(file("out.wav")), core_output(highpass(80), noises(2))));
}

} // namespace
} // namespace maxflat::test
