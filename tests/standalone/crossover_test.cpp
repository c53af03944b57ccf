// The built program as a crossover, heard on a real server.
#include "live_test.hpp"

#include <algorithm>
#include <future>

namespace maxflat::test {
namespace {

using namespace std::chrono_literals;
using std::numbers::pi;

/// A Linkwitz-Riley low-pass of order 4; swap the frequencies for the high-pass.
double linkwitz_riley_db(double hz, double split_hz) {
    return 2 * butterworth_db(hz, split_hz, 2);
}

class Crossover : public LiveTest {
public:
    void start_crossover(const CommandLine& arguments) {
        start(arguments);
        client->echoed_control = "mono_bass";
    }

    /// Feeds the client's second channel, and records these outputs of it.
    void listen_to(const std::vector<std::string>& buses) {
        probe.emplace(server.name(), buses.size());
        probe->connect(probe->source(0), LiveClient::port("in_2"));
        for (std::size_t i = 0; i < buses.size(); ++i) {
            probe->connect(LiveClient::port(buses[i] + "_2"), probe->sink(i));
        }
    }

    [[nodiscard]] jack_port_t* find_port(const std::string& name) const {
        return jack_port_by_name(probe->client(), LiveClient::port(name).c_str());
    }
};

TEST_F(Crossover, HasAnUnconnectedPortForEachBandAndTheSum) {
    start_crossover({"--split", "80", "2k5", "--level3", "-6"});
    listen_to({"out", "band1", "band2", "band3"});
    EXPECT_EQ(find_port("band4_1"), nullptr);
    for (const char* name : {"out_1", "band1_1", "band2_1", "band3_1"}) {
        EXPECT_EQ(jack_port_connected(find_port(name)), 0) << name;
    }
    const std::vector<double> gains = probe->gains_db(1000);
    const double above_first = linkwitz_riley_db(80, 1000);
    EXPECT_NEAR(gains[1], linkwitz_riley_db(1000, 80), tolerance_db);
    EXPECT_NEAR(gains[2], above_first + linkwitz_riley_db(1000, 2500), tolerance_db);
    EXPECT_NEAR(gains[3], above_first + linkwitz_riley_db(2500, 1000) - 6, tolerance_db);
    client->type("level3 0\nvolume -10");
    EXPECT_NEAR(probe->gains_db(2500)[0], -10, tolerance_db);
}

TEST_F(Crossover, StartsFromAPresetAndTakesOnlyThoseWithItsBands) {
    start_crossover({"--preset", "two-way", "--volume", "-20"});
    listen_to({"band1"});
    EXPECT_EQ(find_port("band3_1"), nullptr);
    client->type("preset Three-way\npreset Rumble\nbands 3\npresets");
    EXPECT_TRUE(contains(client->errors(), "is for a crossover of 3 bands, and this is"));
    EXPECT_TRUE(contains(client->errors(), "is for a filter, and this is a crossover"));
    EXPECT_TRUE(contains(client->errors(), "loudspeakers may be wired to them"));
    EXPECT_TRUE(client->output().starts_with("Subwoofer and satellites\nTwo-way\nmono_bass"));
    EXPECT_NEAR(probe->gain_db(5000), linkwitz_riley_db(5000, 2500) - 20, tolerance_db);
    // The volume stays, and mono bass halves what only one channel carries.
    client->type("preset Subwoofer and satellites");
    EXPECT_NEAR(probe->gain_db(160), linkwitz_riley_db(160, 80) - 20 - 6.0206, tolerance_db);
}

TEST_F(Crossover, InLinearPhaseReportsItsLatencyOnEveryBandAndAsksForMore) {
    start_crossover({"--linear", "--split", "200", "--resolution", "100"});
    listen_to({"band2"});
    const auto latency_of = [&](const char* port, jack_latency_callback_mode_t mode) {
        jack_latency_range_t range{};
        jack_port_get_latency_range(find_port(port), mode, &range);
        return range.max;
    };
    probe->connect(LiveClient::port("band1_1"), "system:playback_1");
    EXPECT_TRUE(eventually([&] {
        const jack_nframes_t card = latency_of("band1_1", JackPlaybackLatency);
        return latency_of("band2_2", JackCaptureLatency) == 4800 && card > 0 &&
               latency_of("in_1", JackPlaybackLatency) == 4800 + card;
    }));
    EXPECT_NEAR(probe->gain_db(100), linkwitz_riley_db(200, 100), 0.1);
    EXPECT_FALSE(contains(client->errors(), "too short"));
    client->type("resolution 6 ms");
    EXPECT_TRUE(client->says("6ms is too short for these splits, so bass leaks into the upper "
                             "bands; use resolution "));
}

/// A 100 Hz tone through four bands, with the top one and the bottom one recorded. The server's
/// period is one cycle of the tone, so the tone runs on unbroken between recordings.
class Tweeter : public Crossover {
public:
    static constexpr unsigned period = 480;

    Tweeter() {
        server.stop();
        server.start(48000, period);
    }

    /// At its peak at the start of each period, which is where a connection cuts it.
    static std::vector<float> tone(std::size_t periods, double phase = pi / 2) {
        std::vector<float> samples(periods * period);
        for (std::size_t i = 0; i < samples.size(); ++i) {
            samples[i] = static_cast<float>(
                std::sin(2 * pi * static_cast<double>(i % period) / period + phase));
        }
        return samples;
    }

    static double peak_db(const std::vector<float>& samples) {
        const auto [low, high] = std::ranges::minmax(samples);
        return 20 * std::log10(std::max({-low, high, 1e-20F}));
    }

    void start_tone() {
        probe.emplace(server.name());
        probe->loop(tone(1));
    }

    void start_connected() {
        start_crossover({"--channels", "1", "--split", "120", "1k", "6k", "--connect-in",
                         probe->source(0), "--connect-band4", probe->sink(0), "--connect-band1",
                         probe->sink(1)});
    }

    /// The top band's peak from before the action until the bottom band has carried the tone.
    template <typename Action>
    double top_db_during(const char* name, Action action) {
        std::atomic<bool> is_done = false;
        auto recording = std::async(std::launch::async, [&] {
            double top_db = -HUGE_VAL;
            const bool has_bass = eventually([&] {
                const bool is_last = is_done;
                const JackProbe::Channels heard = probe->play({tone(100), tone(100)});
                top_db = std::max(top_db, peak_db(heard[0]));
                return is_last && peak_db(heard[1]) > -6;
            });
            return has_bass ? top_db : HUGE_VAL;
        });
        std::this_thread::sleep_for(100ms);
        action();
        is_done = true;
        const double top_db = recording.get();
        std::cout << name << ": " << top_db << " dB\n";
        return top_db;
    }
};

TEST_F(Tweeter, GetsNoBassThroughBypassAndPresetLoads) {
    start_tone();
    start_connected();
    client->type("save Plain\nslope 48\nslope2 18\nsplit1 300\nsplit2 2k\ndelay4 3 ft\ninvert4 on\n"
                 "level1 -3\nsave Other\npreset Plain");
    top_db_during("settling", [] {});
    const auto type_all = [&] {
        for (const char* line : {"enabled off", "preset Other", "enabled off", "enabled on",
                                 "preset Plain", "preset Other\npreset Plain\npreset Other"}) {
            client->type(line);
            std::this_thread::sleep_for(200ms);
        }
    };
    EXPECT_LT(top_db_during("bypass and presets", type_all), -110);
    EXPECT_EQ(count_in(client->output(), "loaded"), 6U);
}

TEST_F(Tweeter, GetsNoClickAtTheStartNorWhenTheServerReturns) {
    start_tone();
    EXPECT_LT(top_db_during("start", [&] { start_connected(); }), -40);

    probe.reset();
    server.stop();
    ASSERT_TRUE(client->says("the JACK server has gone"));
    // The tone must be playing before the client is back.
    kill(client->pid(), SIGSTOP);
    server.start(48000, period);
    start_tone();
    EXPECT_LT(top_db_during("return", [&] { kill(client->pid(), SIGCONT); }), -40);

    probe->loop({});
    probe->play({std::vector<float>(24000), std::vector<float>(24000)});
    const double onset_db = peak_db(probe->play({tone(20, 0), tone(20, 0)})[0]);
    std::cout << "the tone's own onset: " << onset_db << " dB\n";
    EXPECT_LT(onset_db, -40);
    EXPECT_GT(onset_db, -70);
}

} // namespace
} // namespace maxflat::test
