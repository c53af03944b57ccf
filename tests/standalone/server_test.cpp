// The built program among other clients, on a server that changes, goes and returns.
#include "live_test.hpp"

namespace maxflat::test {
namespace {

using Clock = std::chrono::steady_clock;

class Server : public LiveTest {
public:
    static std::string probe_ports(const std::string& end) {
        return end + '-' + std::to_string(getpid()) + ":*";
    }

    void start_patched() {
        start({"--connect-in", probe_ports("player"), "--connect-out", probe_ports("recorder"),
               "--connect-midi", probe_ports("player")});
    }

    [[nodiscard]] bool is_patched() const {
        return probe->is_connected(probe->source(0), LiveClient::port("in_1")) &&
               probe->is_connected(probe->source(1), LiveClient::port("in_2")) &&
               probe->is_connected(LiveClient::port("out_1"), probe->sink(0)) &&
               probe->is_connected(LiveClient::port("out_2"), probe->sink(1)) &&
               probe->is_connected(probe->midi_source(), LiveClient::port("midi_in"));
    }

    void come_back_after(int signal) {
        start_patched();
        client->type("frequency 3k");
        server.stop(signal);
        ASSERT_TRUE(client->says("the JACK server has gone; waiting"));
        client->type("order 2");

        server.start(96000, 512);
        // On a busy machine JACK2 can take 5 s to activate the probe, and answers nobody meanwhile.
        probe.emplace(server.name());
        const auto returned = Clock::now();
        ASSERT_TRUE(eventually([&] { return is_patched(); })) << client->errors();
        const auto took =
            std::chrono::duration_cast<std::chrono::milliseconds>(Clock::now() - returned);
        RecordProperty("return_ms", static_cast<int>(took.count()));
        EXPECT_LT(took.count(), 2000);
        EXPECT_NEAR(probe->gain_db(12000), butterworth_db(12000, 3000, 2, 96000), tolerance_db);
    }
};

TEST_F(Server, NothingIsConnectedUnlessAsked) {
    start();
    probe.emplace(server.name());
    for (const char* name : {"in_1", "in_2", "out_1", "out_2", "midi_in"}) {
        const jack_port_t* port =
            jack_port_by_name(probe->client(), LiveClient::port(name).c_str());
        ASSERT_NE(port, nullptr) << name;
        EXPECT_EQ(jack_port_connected(port), 0) << name;
    }
}

TEST_F(Server, InterruptAndTerminateEndTheClientCleanly) {
    probe.emplace(server.name());
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        start();
        EXPECT_EQ(client->stop(signal), 0) << signal;
        EXPECT_EQ(jack_port_by_name(probe->client(), LiveClient::port("in_1").c_str()), nullptr);
    }
}

TEST_F(Server, ASessionManagersSignalsDoNotEndTheClient) {
    start();
    for (const int signal : {SIGUSR1, SIGUSR2}) {
        kill(client->pid(), signal);
        EXPECT_NO_THROW(client->type("")) << signal;
    }
}

TEST_F(Server, WhatMatchesNothingIsSaidOnceAndAsItWasTyped) {
    start({"--connect-in", "[ab]*:out_[12]", "--connect-out", "[ab]*:out_[12]"});
    server.stop();
    ASSERT_TRUE(client->says("the JACK server has gone"));
    server.start();
    ASSERT_TRUE(client->says("running as", 2));
    const std::string errors = client->errors();
    EXPECT_TRUE(contains(errors, "no port matches \"[ab]*:out_[12]\" yet"));
    EXPECT_EQ(errors.find("no port matches"), errors.rfind("no port matches"));
}

TEST_F(Server, AClashingNameIsReportedAndSixtyFourChannelsWork) {
    start();
    LiveClient second(server.name(), home, {"--channels", "64"});
    const std::string name = LiveClient::name() + "-01";
    EXPECT_TRUE(contains(second.errors(), "running as \"" + name + '"'));
    JackProbe last(server.name(), 1);
    last.connect(last.source(0), name + ":in_64");
    last.connect(name + ":out_64", last.sink(0));
    EXPECT_NEAR(last.gain_db(2000), butterworth_db(2000, 1000), tolerance_db);
}

TEST_F(Server, PortsThatExistAreConnectedByNameAtTheStart) {
    probe.emplace(server.name());
    start({"--connect-in", probe->source(1), probe->source(0), "--connect-out", "system"});
    EXPECT_TRUE(eventually([&] {
        return probe->is_connected(probe->source(1), LiveClient::port("in_1")) &&
               probe->is_connected(probe->source(0), LiveClient::port("in_2")) &&
               probe->is_connected(LiveClient::port("out_2"), "system:playback_2");
    }));
    EXPECT_FALSE(contains(client->errors(), "no port matches"));
}

TEST_F(Server, PortsAreConnectedEachTimeTheyAppear) {
    start_patched();
    EXPECT_TRUE(contains(client->errors(), "no port matches \"" + probe_ports("player")));
    for (int round = 0; round < 3; ++round) {
        probe.emplace(server.name());
        ASSERT_TRUE(eventually([&] { return is_patched(); })) << round;
    }
    EXPECT_NEAR(probe->gain_db(2000), butterworth_db(2000, 1000), tolerance_db);
}

TEST_F(Server, AConnectionUndoneByHandStaysUndoneAndNoneFeedsBack) {
    probe.emplace(server.name(), 1);
    start({"--connect-in", "*"});
    const std::string input = LiveClient::port("in_1");
    ASSERT_TRUE(eventually([&] { return probe->is_connected(probe->source(0), input); }));
    ASSERT_EQ(jack_disconnect(probe->client(), probe->source(0).c_str(), input.c_str()), 0);

    const jack_port_t* later =
        jack_port_register(probe->client(), "later", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
    ASSERT_TRUE(eventually([&] { return jack_port_connected(later) == 1; }));
    EXPECT_FALSE(probe->is_connected(probe->source(0), input));
    EXPECT_FALSE(probe->is_connected(LiveClient::port("out_1"), input));
}

TEST_F(Server, TheSoundStaysRightAtAnyBufferSize) {
    start_and_attach();
    for (const jack_nframes_t frames : {4096, 32, 1024}) {
        ASSERT_EQ(jack_set_buffer_size(probe->client(), frames), 0);
        ASSERT_EQ(jack_get_buffer_size(probe->client()), frames);
        EXPECT_NEAR(probe->gain_db(2000), butterworth_db(2000, 1000), tolerance_db) << frames;
    }
}

TEST_F(Server, TheSoundStaysRightInFreewheelAndAfter) {
    start_and_attach();
    for (const int is_on : {1, 0}) {
        ASSERT_EQ(jack_set_freewheel(probe->client(), is_on), 0);
        const double cutoff_hz = 500 + 200 * is_on;
        client->type("frequency " + std::to_string(cutoff_hz));
        EXPECT_NEAR(probe->gain_db(2000), butterworth_db(2000, cutoff_hz), tolerance_db);
    }
}

TEST_F(Server, TheClientComesBackAfterAStopAtTheNewRate) {
    come_back_after(SIGTERM);
}

TEST_F(Server, TheClientComesBackAfterACrash) {
    come_back_after(SIGKILL);
}

TEST_F(Server, WithNoReconnectTheClientFailsInstead) {
    start({"--no-reconnect"});
    server.stop();
    EXPECT_EQ(client->wait(), 1);
    EXPECT_TRUE(contains(client->errors(), "the JACK server has gone"));
}

TEST_F(Server, ARateBeyondTheFiltersGivesSilenceAndSaysSo) {
    server.stop();
    server.start(4000);
    start_and_attach();
    EXPECT_TRUE(contains(client->errors(), "at 4000 Hz, and silent: the rate must be 8 kHz to"));
    EXPECT_LT(probe->gain_db(200), -150);
}

} // namespace
} // namespace maxflat::test
