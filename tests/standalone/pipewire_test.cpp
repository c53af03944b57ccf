// Runs under pw-jack, so the probe and the built program both use PipeWire's JACK library.
#include "live_test.hpp"
#include "support/needs.hpp"

namespace maxflat::test {
namespace {

/// The daemon's name, which PipeWire's JACK library takes as the server's.
constexpr const char* daemon_name = "maxflat-private";

class PipeWire : public testing::Test {
public:
    void SetUp() override {
        MAXFLAT_NEEDS("pipewire", "pw-cli", "pw-metadata");
        const std::filesystem::path tests = MAXFLAT_SOURCE_DIR "/tests";
        const std::filesystem::path folder = home.path() / "pipewire";
        std::filesystem::create_directories(folder / "pipewire.conf.d");
        std::filesystem::copy(tests / "standalone/pipewire.conf", folder);
        std::filesystem::copy(tests / "hosts/adapters.conf", folder / "pipewire.conf.d");
        setenv("PIPEWIRE_RUNTIME_DIR", home.path().c_str(), 1);
        setenv("PIPEWIRE_REMOTE", daemon_name, 1);
        start_daemon();
    }

    void TearDown() override {
        if (client) {
            EXPECT_EQ(client->stop(), 0) << client->errors();
        }
    }

    void start_daemon() {
        daemon.emplace(CommandLine{"pipewire"},
                       Environment{"PIPEWIRE_CONFIG_DIR=" + (home.path() / "pipewire").string()});
        ASSERT_TRUE(eventually([] { return open_jack_client(daemon_name, "ping") != nullptr; }))
            << daemon->errors();
    }

    void start_and_attach(CommandLine arguments = {}) {
        const std::string id = std::to_string(getpid());
        arguments.insert(arguments.end(),
                         {"--connect-in", "player-" + id, "--connect-out", "recorder-" + id});
        client.emplace(daemon_name, home, arguments);
        attach();
    }

    void run(const CommandLine& command) const {
        const Outcome outcome = run_program(command, home.environment());
        ASSERT_EQ(outcome.status, 0) << outcome.errors;
    }

    /// A sound card is a sink and a source under one name. A session manager gives each its ports.
    void add_device(const std::string& name, const std::string& kind) const {
        run({"pw-cli", "create-node", "adapter",
             "{ factory.name=support.null-audio-sink object.linger=true node.name=" + kind +
                 " media.class=Audio/" + kind + " node.description=\"" + name + "\" }"});
        const std::string ports =
            "{ direction: Input, mode: dsp, monitor: true, format: { mediaType: audio, "
            "mediaSubtype: raw, format: F32P, rate: 48000, channels: 2, position: [ FL, FR ] } "
            "}";
        run({"pw-cli", "set-param", kind, "PortConfig", ports});
    }

    [[nodiscard]] bool feeds(const std::string& port) const {
        return probe->is_connected(port, LiveClient::port("in_2"));
    }

    [[nodiscard]] bool plays_into(const std::string& port) const {
        return probe->is_connected(LiveClient::port("out_2"), port);
    }

    void attach() {
        probe.emplace(daemon_name);
        ASSERT_TRUE(eventually([&] {
            return probe->is_connected(probe->source(0), LiveClient::port("in_1")) &&
                   probe->is_connected(LiveClient::port("out_1"), probe->sink(0));
        })) << client->errors();
    }

    void force(const std::string& setting, const std::string& value) const {
        run({"pw-metadata", "-n", "settings", "0", "clock.force-" + setting, value});
    }

    /// PipeWire drops a cycle that runs late, which spoils that one measurement.
    testing::AssertionResult has_gain(double hz, double wanted_db) {
        double db = 0;
        const auto is_right = [&] {
            db = probe->gain_db(hz);
            return std::abs(db - wanted_db) < tolerance_db;
        };
        const bool was_right = eventually(is_right);
        return testing::AssertionResult(was_right) << db << " dB, not " << wanted_db;
    }

    Home home;
    std::optional<ChildProcess> daemon;
    std::optional<LiveClient> client;
    std::optional<JackProbe> probe;
};

TEST_F(PipeWire, FiltersThroughAChangeOfBufferSizeAndOfRate) {
    ASSERT_TRUE(contains(jack_get_version_string(), "PipeWire"));
    start_and_attach();
    EXPECT_TRUE(has_gain(4000, butterworth_db(4000, 1000)));

    force("quantum", "2048");
    ASSERT_TRUE(eventually([&] { return jack_get_buffer_size(probe->client()) == 2048; }));
    EXPECT_TRUE(has_gain(4000, butterworth_db(4000, 1000)));

    force("rate", "96000");
    ASSERT_TRUE(client->says("now at 96000 Hz")) << client->errors();
    ASSERT_TRUE(eventually([&] { return probe->rate_hz() == 96000; }));
    EXPECT_TRUE(has_gain(4000, butterworth_db(4000, 1000, 4, 96000)));
}

TEST_F(PipeWire, ComesBackWithTheDaemon) {
    start_and_attach();
    client->type("frequency 2k");
    probe.reset();
    daemon->stop();
    ASSERT_TRUE(client->says("the JACK server has gone")) << client->errors();
    start_daemon();
    attach();
    EXPECT_TRUE(has_gain(4000, butterworth_db(4000, 2000)));
}

TEST_F(PipeWire, ADaemonThatDoesNotAnswerCannotHoldTheExit) {
    client.emplace(daemon_name, home, CommandLine{});
    kill(daemon->pid(), SIGSTOP);
    EXPECT_EQ(client->stop(), 0);
    kill(daemon->pid(), SIGCONT);
}

TEST_F(PipeWire, LinearPhaseHasItsLatencyAtEachRate) {
    start_and_attach({"--linear", "--resolution", "25"});
    const auto reports = [&](jack_nframes_t frames) {
        jack_latency_range_t range{};
        jack_port_get_latency_range(
            jack_port_by_name(probe->client(), LiveClient::port("out_1").c_str()),
            JackCaptureLatency, &range);
        return range.max == frames;
    };
    EXPECT_TRUE(eventually([&] { return reports(1200); }));
    force("rate", "96000");
    EXPECT_TRUE(eventually([&] { return reports(2400) && probe->rate_hz() == 96000; }));
    EXPECT_TRUE(has_gain(2000, butterworth_db(2000, 1000, 4, 96000)));
}

TEST_F(PipeWire, ACardsMonitorsAreLeftForItsInputs) {
    probe.emplace(daemon_name);
    add_device("Card [USB]", "Sink");
    client.emplace(daemon_name, home, CommandLine{"--connect-in", "Card [USB]"});
    ASSERT_TRUE(eventually([&] { return feeds("Card [USB]:monitor_FR"); })) << client->errors();
    add_device("Card [USB]", "Source/Virtual");
    EXPECT_TRUE(eventually(
        [&] { return feeds("Card [USB]:capture_FR") && !feeds("Card [USB]:monitor_FR"); }));
}

TEST_F(PipeWire, WhatIsPlayedIntoASinkDoesNotComeBack) {
    probe.emplace(daemon_name);
    add_device("Card [USB]", "Sink");
    client.emplace(daemon_name, home,
                   CommandLine{"--connect-in", "Card [USB]", "--connect-out", "Card [USB]:*"});
    ASSERT_TRUE(eventually([&] { return plays_into("Card [USB]:playback_FR"); }));
    EXPECT_FALSE(feeds("Card [USB]:monitor_FR"));
    EXPECT_TRUE(contains(client->errors(), "no port matches \"Card [USB]\""));
}

TEST_F(PipeWire, SystemIsThePhysicalPorts) {
    const JackClient card = open_jack_client(daemon_name, "card");
    const auto add = [&](const char* name, unsigned flags) {
        return jack_port_register(card.get(), name, JACK_DEFAULT_AUDIO_TYPE,
                                  flags | JackPortIsPhysical, 0);
    };
    const std::array ports{add("playback_FL", JackPortIsInput), add("playback_FR", JackPortIsInput),
                           add("capture_FL", JackPortIsOutput),
                           add("capture_FR", JackPortIsOutput)};
    jack_set_process_callback(
        card.get(), [](jack_nframes_t, void*) { return 0; }, nullptr);
    ASSERT_EQ(jack_activate(card.get()), 0);
    client.emplace(daemon_name, home,
                   CommandLine{"--connect-in", "system", "--connect-out", "system:playback_*"});
    EXPECT_TRUE(eventually([&] {
        return jack_port_connected_to(ports[1], LiveClient::port("out_2").c_str()) != 0 &&
               jack_port_connected_to(ports[3], LiveClient::port("in_2").c_str()) != 0;
    })) << client->errors();
}

} // namespace
} // namespace maxflat::test
