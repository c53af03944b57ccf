// The built bundle in jalv and in PipeWire's filter-chain, and the example service, on live ports.
#include "crossover/formulas.hpp"
#include "rendering.hpp"
#include "support/jack_probe.hpp"

#include <unistd.h>

#include <fstream>

namespace maxflat::test {
namespace {

using enum ControlId;

std::string unique(const std::string& name) {
    return name + '-' + std::to_string(getpid());
}

class OnJack : public HostTest {
public:
    [[nodiscard]] Environment environment_with_server() const {
        Environment all = environment();
        std::ranges::copy(server.environment(), std::back_inserter(all));
        return all;
    }

    JackServer server;
};

TEST_F(OnJack, Jalv) {
    MAXFLAT_NEEDS("jalv");
    using Suffixes = std::vector<std::string>;
    int runs = 0;
    const auto through_jalv = [&](const Suffixes& suffixes, const Settings& settings) {
        const std::string name = unique("jalv" + std::to_string(++runs));
        CommandLine command{"jalv", "-n", name};
        for (const std::string& each : assignments(settings)) {
            command.insert(command.end(), {"-c", each});
        }
        command.emplace_back(plugin_uri(suffixes.size()));
        ChildProcess jalv(command, environment_with_server());
        JackProbe probe(server.name(), suffixes.size());
        for (std::size_t channel = 0; channel < suffixes.size(); ++channel) {
            probe.connect(probe.source(channel), name + ":in" + suffixes[channel]);
            probe.connect(name + ":out" + suffixes[channel], probe.sink(channel));
        }
        Channels output = probe.play(noises(suffixes.size()));
        jalv.close_input();
        EXPECT_EQ(jalv.wait(), 0) << jalv.errors();
        return output;
    };
    for (const Suffixes& suffixes : {Suffixes{""}, Suffixes{"_l", "_r"}}) {
        EXPECT_TRUE(sounds_like(through_jalv(suffixes, shelf_settings()),
                                core_output(shelf_settings(), noises(suffixes.size()))));
        EXPECT_TRUE(is_pinned_sound(through_jalv(suffixes, pinned_settings())));
    }
}

/// The words of the unit's ExecStart line.
CommandLine command_of(const Path& unit) {
    std::ifstream text(unit);
    std::string line;
    while (std::getline(text, line) && !line.starts_with("ExecStart=")) {
    }
    std::istringstream words(line.substr(line.find('=') + 1));
    return {std::istream_iterator<std::string>(words), {}};
}

TEST_F(OnJack, TheExampleServiceIsValidAndItsCommandFiltersTheCaptureInputs) {
    MAXFLAT_NEEDS("systemd-analyze");
    const Path unit = MAXFLAT_SOURCE_DIR "/docs/examples/maxflat.service";
    run({"env", "XDG_RUNTIME_DIR=" + file("").string(), "systemd-analyze", "--user",
         "--recursive-errors=no", "verify", unit});

    Environment variables = environment_with_server();
    variables.push_back("PATH=" + Path(MAXFLAT_PROGRAM).parent_path().string());
    ChildProcess client(command_of(unit), variables);
    client.close_input();
    JackProbe probe(server.name());
    ASSERT_TRUE(eventually([&] { return probe.is_connected("system:capture_2", "maxflat:in_2"); }))
        << client.errors();
    probe.attach("maxflat");
    const auto highpass = Settings().set(Type::highpass).set(frequency, 80);
    EXPECT_TRUE(sounds_like(probe.play(noises(2)), core_output(highpass, noises(2))));
    EXPECT_EQ(client.stop(), 0);
}

/// Runs under pw-jack. The example is installed as its first lines say, beside a daemon with a
/// timer for a sound card.
class FilterChain : public HostTest {
public:
    static constexpr const char* daemon_name = "maxflat-private";

    void SetUp() override { MAXFLAT_NEEDS("pipewire", "pw-cli", "pw-jack"); }

    void start_daemon(const std::string& example, const Environment& changes = {}) {
        const Path source = MAXFLAT_SOURCE_DIR;
        const Path folder = file(".config/pipewire");
        std::filesystem::create_directories(folder / "pipewire.conf.d");
        std::filesystem::copy(source / "tests/standalone/pipewire.conf", folder);
        std::filesystem::copy(source / "tests/hosts/adapters.conf", folder / "pipewire.conf.d");
        std::filesystem::copy(source / "docs/examples" / example, folder / "pipewire.conf.d");
        setenv("PIPEWIRE_RUNTIME_DIR", file("").c_str(), 1);
        setenv("PIPEWIRE_REMOTE", daemon_name, 1);
        Environment all = environment();
        std::ranges::copy(changes, std::back_inserter(all));
        daemon.emplace(CommandLine{"pipewire"}, all);
        ASSERT_TRUE(eventually([] { return open_jack_client(daemon_name, "ping") != nullptr; }))
            << daemon->errors();
    }

    /// What a session manager would do.
    void give_ports(const std::string& node, const std::string& direction,
                    const std::string& channels = "channels: 2, position: [ FL, FR ]") const {
        ASSERT_TRUE(eventually([&] {
            return run({"pw-cli", "ls", "Node"}).find(node) != std::string::npos;
        })) << daemon->errors();
        run({"pw-cli", "set-param", node, "PortConfig",
             "{ direction: " + direction +
                 ", mode: dsp, format: { mediaType: audio, mediaSubtype: raw, "
                 "format: F32P, rate: 48000, " +
                 channels + " } }"});
    }

    std::optional<ChildProcess> daemon;
};

/// From the first sample that is not silent, since the chain may add a cycle's delay.
Channels trimmed(Channels sound, std::size_t frames) {
    const auto delay =
        std::ranges::find_if(sound[0], [](float each) { return std::abs(each) > 1e-6; }) -
        sound[0].begin();
    for (Samples& channel : sound) {
        channel.erase(channel.begin(), channel.begin() + delay);
        channel.resize(frames);
    }
    return sound;
}

constexpr std::size_t take_frames = 8000;

/// What comes of noise on each of the probe's channels, once any moved control has arrived.
/// PipeWire drops a cycle that runs late, and reports it; only such a take is made again.
Channels take(JackProbe& probe, std::size_t channels = 2) {
    std::atomic<int> xruns = 0;
    const JackClient witness = open_jack_client(FilterChain::daemon_name, "witness");
    const auto count = [](void* counter) { return ++*static_cast<std::atomic<int>*>(counter), 0; };
    jack_set_xrun_callback(witness.get(), count, &xruns);
    jack_activate(witness.get());
    probe.play(Channels(channels, Samples(host_rate_hz / 2)));

    Channels sound = noises(channels, take_frames);
    for (Samples& channel : sound) {
        channel.resize(4 * take_frames);
    }
    Channels heard;
    const auto is_whole = [&] {
        xruns = 0;
        heard = probe.play(sound);
        return xruns == 0;
    };
    EXPECT_TRUE(eventually(is_whole, 3 * patience)) << "PipeWire dropped a cycle in every take";
    return trimmed(heard, take_frames);
}

testing::AssertionResult is_highpass(JackProbe& probe, double cutoff_hz) {
    const Settings highpass = Settings().set(Type::highpass).set(frequency, cutoff_hz);
    return sounds_like(take(probe), core_output(highpass, noises(2, take_frames)));
}

TEST_F(FilterChain, TheExampleIsAHighPassThatCanBeMoved) {
    ASSERT_NO_FATAL_FAILURE(start_daemon("pipewire-highpass.conf"));
    ASSERT_NO_FATAL_FAILURE(give_ports("maxflat_input", "Input"));
    ASSERT_NO_FATAL_FAILURE(give_ports("maxflat_output", "Output"));
    JackProbe probe(daemon_name);
    for (const auto& [channel, side] : {std::pair{0, "FL"}, std::pair{1, "FR"}}) {
        probe.connect(probe.source(channel), std::string("Maxflat high-pass:playback_") + side);
        probe.connect(std::string("Maxflat high-pass:output_") + side, probe.sink(channel));
    }
    EXPECT_TRUE(is_highpass(probe, 60)) << daemon->errors();
    run({"pw-cli", "set-param", "maxflat_input", "Props",
         R"({ params = [ "maxflat:frequency" 120 ] })"});
    EXPECT_TRUE(is_highpass(probe, 120)) << daemon->errors();
    run({"pw-cli", "set-param", "maxflat_input", "Props",
         R"({ params = [ "maxflat:frequency" 80 "maxflat:order" 3 ] })"});
    EXPECT_TRUE(is_pinned_sound(take(probe))) << daemon->errors();
}

TEST_F(FilterChain, TheSubwooferExampleSendsTheBassOfBothSidesToLfe) {
    ASSERT_NO_FATAL_FAILURE(start_daemon("pipewire-2.1.conf"));
    ASSERT_NO_FATAL_FAILURE(give_ports("maxflat_2.1_input", "Input"));
    ASSERT_NO_FATAL_FAILURE(
        give_ports("maxflat_2.1_output", "Output", "channels: 3, position: [ FL, FR, LFE ]"));
    JackProbe probe(daemon_name, 3);
    for (const auto& [channel, side] : {std::pair{0, "FL"}, std::pair{1, "FR"}}) {
        probe.connect(probe.source(channel), std::string("Maxflat 2.1:playback_") + side);
        probe.connect(std::string("Maxflat 2.1:output_") + side, probe.sink(channel));
    }
    probe.connect("Maxflat 2.1:output_LFE", probe.sink(2));

    const Channels input = noises(2, take_frames);
    Samples mean(take_frames);
    std::ranges::transform(input[0], input[1], mean.begin(),
                           [](float left, float right) { return (left + right) / 2; });
    const auto speakers = [&](double subwoofer_db) {
        const auto split =
            crossover::Controls().with("bands", 2).with("split1", 80).with("level1", subwoofer_db);
        return Channels{band_of(split, 2, input[0]), band_of(split, 2, input[1]),
                        band_of(split, 1, mean)};
    };
    EXPECT_TRUE(sounds_like(take(probe, 3), speakers(0))) << daemon->errors();
    run({"pw-cli", "set-param", "maxflat_2.1_input", "Props",
         R"({ params = [ "crossover:level1" -3 ] })"});
    EXPECT_TRUE(sounds_like(take(probe, 3), speakers(-3))) << daemon->errors();
}

TEST_F(FilterChain, TheExampleLetsTheDaemonStartWithoutThePlugin) {
    ASSERT_NO_FATAL_FAILURE(
        start_daemon("pipewire-highpass.conf", {"LV2_PATH=" + file("none").string()}));
    EXPECT_EQ(run({"pw-cli", "ls", "Node"}).find("maxflat_input"), std::string::npos);
}

} // namespace
} // namespace maxflat::test
