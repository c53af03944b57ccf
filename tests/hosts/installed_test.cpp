// Whichever Maxflat is installed, found as a user's programs find it: on PATH, and on lilv's
// default path. check-install runs it; it knows nothing of any checkout or build.
#include "rendering.hpp"
#include "support/jack_probe.hpp"

#include <unistd.h>

namespace maxflat::test {
namespace {

Channels rumble_removed(const Channels& sound) {
    return core_output(Settings().set(Type::highpass).set(ControlId::frequency, 30), sound);
}

TEST(Installed, FiltersAFileThroughLv2apply) {
    const ScratchFolder folder;
    const Path in = folder.path() / "in.wav";
    const Path out = folder.path() / "out.wav";
    write_sound(in, noises(2));
    const Outcome outcome = run_program({"lv2apply", "-i", in, "-o", out, "-c", "type", "1", "-c",
                                         "frequency", "30", plugin_uri(2)});
    ASSERT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_TRUE(sounds_like(read_sound(out), rumble_removed(noises(2))));
}

/// At the default splits, 650 Hz is in the second band.
TEST(Installed, SplitsAFileThroughLv2apply) {
    const ScratchFolder folder;
    const Path in = folder.path() / "in.wav";
    const Path out = folder.path() / "out.wav";
    write_sound(in, Channels(2, tone(650, 24000)));
    for (const char* uri : {"urn:maxflat:crossover", "urn:maxflat:linear-crossover"}) {
        const Outcome outcome = run_program({"lv2apply", "-i", in, "-o", out, uri});
        ASSERT_EQ(outcome.status, 0) << outcome.errors;
        const Channels outputs = read_sound(out);
        ASSERT_EQ(outputs.size(), 10U);
        constexpr std::array sum_and_bands{1.0, 0.0089, 0.9804, 0.0107, 0.0};
        for (std::size_t i = 0; i < outputs.size(); ++i) {
            EXPECT_NEAR(peak(std::span(outputs[i]).last(9600)) / half_scale,
                        sum_and_bands.at(i / 2), 0.001)
                << uri << ", output " << i;
        }
    }
}

TEST(Installed, RendersAFileWithAFactoryPreset) {
    const ScratchFolder folder;
    const Path in = folder.path() / "in.wav";
    const Path out = folder.path() / "out.wav";
    write_sound(in, noises(2));
    const Outcome outcome = run_program({"maxflat", "render", "--preset", "Rumble", in, out});
    ASSERT_EQ(outcome.status, 0) << outcome.errors;
    EXPECT_TRUE(sounds_like(read_sound(out), rumble_removed(noises(2))));
}

TEST(Installed, FiltersLiveAudioOnJackWithAFactoryPreset) {
    const JackServer server;
    const std::string name = "installed-" + std::to_string(getpid());
    ChildProcess client({"maxflat", "--name", name, "--preset", "Rumble"}, server.environment());
    ASSERT_TRUE(client.says("running as")) << client.errors();
    JackProbe probe(server.name());
    probe.attach(name);
    EXPECT_TRUE(sounds_like(probe.play(noises(2)), rumble_removed(noises(2))));
    EXPECT_EQ(client.stop(), 0);
}

} // namespace
} // namespace maxflat::test
