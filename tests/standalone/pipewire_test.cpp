// Runs under pw-jack, so the probe and the built program both use PipeWire's JACK library.
#include "live_test.hpp"

namespace maxflat::test {
namespace {

/// The daemon's name, which PipeWire's JACK library takes as the server's.
constexpr const char* daemon_name = "maxflat-private";

class PipeWire : public testing::Test {
public:
    PipeWire() {
        setenv("PIPEWIRE_RUNTIME_DIR", home.path().c_str(), 1);
        setenv("PIPEWIRE_REMOTE", daemon_name, 1);
        start_daemon();
        const std::string id = std::to_string(getpid());
        client.emplace(
            daemon_name, home,
            CommandLine{"--connect-in", "player-" + id, "--connect-out", "recorder-" + id});
        attach();
    }

    void TearDown() override { EXPECT_EQ(client->stop(), 0) << client->errors(); }

    void start_daemon() {
        daemon.emplace(CommandLine{"pipewire", "-c", MAXFLAT_PIPEWIRE_CONF}, home.environment());
        ASSERT_TRUE(eventually([] { return open_jack_client(daemon_name, "ping") != nullptr; }))
            << daemon->errors();
    }

    void attach() {
        probe.emplace(daemon_name);
        ASSERT_TRUE(eventually([&] {
            return probe->is_connected(probe->source(0), LiveClient::port("in_1")) &&
                   probe->is_connected(LiveClient::port("out_1"), probe->sink(0));
        })) << client->errors();
    }

    void force(const std::string& setting, const std::string& value) const {
        const Outcome outcome =
            run_program({"pw-metadata", "-n", "settings", "0", "clock.force-" + setting, value},
                        home.environment());
        ASSERT_EQ(outcome.status, 0) << outcome.errors;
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
    client->type("frequency 2k");
    probe.reset();
    daemon->stop();
    ASSERT_TRUE(client->says("the JACK server has gone")) << client->errors();
    start_daemon();
    attach();
    EXPECT_TRUE(has_gain(4000, butterworth_db(4000, 2000)));
}

} // namespace
} // namespace maxflat::test
