// What the built program takes from its server for the modulation, and tells it of its latency.
#include "live_test.hpp"

#include <algorithm>
#include <numeric>

namespace maxflat::test {
namespace {

using std::numbers::pi;

constexpr double rate_hz = 48000;
constexpr double tolerance_octaves = 0.01;

/// A master in 6/8 whose first bar starts before frame 0, so that the frames alone say nothing.
struct Timebase {
    static constexpr double eighths_a_minute = 267.4;
    static constexpr double ticks_per_beat = 1920;

    static double eighths_at(double frame) { return 8.3 + frame / rate_hz * eighths_a_minute / 60; }

    static void fill(jack_transport_state_t /*state*/, jack_nframes_t /*frames*/,
                     jack_position_t* position, int /*is_new*/, void* /*self*/) {
        const double eighths = eighths_at(position->frame);
        const auto whole = static_cast<int>(eighths);
        position->valid = JackPositionBBT;
        position->bar = whole / 6 + 1;
        position->beat = whole % 6 + 1;
        position->tick = static_cast<int>((eighths - whole) * ticks_per_beat);
        position->bar_start_tick = (position->bar - 1) * 6 * ticks_per_beat;
        position->beats_per_bar = 6;
        position->beat_type = 8;
        position->ticks_per_beat = ticks_per_beat;
        position->beats_per_minute = eighths_a_minute;
    }
};

/// Simulates Ardour 7 as the master. Its ticks count 1920 to a quarter note, whatever the beat, and
/// its `bar_start_tick` is far too large.
struct ArdourTimebase {
    static constexpr double quarters_a_minute = 187.3;

    int beats_per_bar;
    int beat_type;

    static double quarters_at(double frame) { return frame / rate_hz * quarters_a_minute / 60; }

    static void fill(jack_transport_state_t /*state*/, jack_nframes_t /*frames*/,
                     jack_position_t* position, int /*is_new*/, void* self) {
        const auto [beats_per_bar, beat_type] = *static_cast<ArdourTimebase*>(self);
        const auto ticks = static_cast<int>(1920 * quarters_at(position->frame));
        const int ticks_in_a_beat = 4 * 1920 / beat_type;
        const int beats = ticks / ticks_in_a_beat + ticks % ticks_in_a_beat / 1920;
        position->valid = JackPositionBBT;
        position->bar = beats / beats_per_bar + 1;
        position->beat = beats % beats_per_bar + 1;
        position->tick = ticks % ticks_in_a_beat % 1920;
        position->bar_start_tick = std::floor(ticks / 4.0) * beat_type * 1920 -
                                   ((position->beat - 1) * 1920 + position->tick);
        position->beats_per_bar = static_cast<float>(beats_per_bar);
        position->beat_type = static_cast<float>(beat_type);
        position->ticks_per_beat = 1920;
        position->beats_per_minute = quarters_a_minute;
    }
};

TEST(ArdourTimebase, SaysWhatArdourWasRecordedToSay) {
    ArdourTimebase six_eight{6, 8};
    jack_position_t position{};
    position.frame = 67'584 - 4096;
    ArdourTimebase::fill({}, 0, &position, 0, &six_eight);
    EXPECT_TRUE(position.bar == 2 && position.beat == 3);
    EXPECT_NEAR(position.tick, 248, 1);
    EXPECT_NEAR(position.bar_start_tick, 3.04394e7, 2e4);
}

class Modulation : public LiveTest {
public:
    /// The tone of octaves() goes to the input, and the probe's second channel is left free.
    void start_low_pass(CommandLine arguments) {
        arguments.insert(arguments.end(),
                         {"--channels", "1", "--order", "2", "--frequency", "300"});
        start(arguments);
        probe.emplace(server.name());
        probe->connect(probe->source(0), LiveClient::port("in_1"));
        probe->connect(LiveClient::port("out_1"), probe->sink(0));
        probe->connect(probe->midi_source(), LiveClient::port("midi_in"));
        probe->loop({0.5F, 0, -0.5F, 0});
    }

    /// The cutoff at each frame, from 300 Hz. At a quarter of the rate, any two samples in a row
    /// give a tone's level, and that is 1 / sqrt(1 + W^4) with W = 1 / tan(pi cutoff / rate).
    std::vector<double> octaves(double seconds, const std::vector<JackProbe::MidiEvent>& midi = {},
                                float second_channel = 0) {
        const auto frames = static_cast<std::size_t>(seconds * rate_hz);
        JackProbe::Channels signal(2, std::vector<float>(frames, second_channel));
        for (std::size_t i = 0; i < frames; ++i) {
            signal[0][i] = std::array{0.5F, 0.0F, -0.5F, 0.0F}[i % 4];
        }
        const std::vector<float> heard = probe->play(signal, midi).front();
        std::vector<double> result;
        for (std::size_t i = 0; i + 1 < frames; ++i) {
            const double gain = std::hypot(heard[i], heard[i + 1]) / 0.5;
            const double hz = rate_hz / pi * std::atan(std::pow(1 / (gain * gain) - 1, -0.25));
            result.push_back(std::log2(hz / 300));
        }
        return result;
    }

    void roll_from(jack_nframes_t frame) {
        jack_transport_locate(probe->client(), frame);
        jack_transport_start(probe->client());
        ASSERT_TRUE(eventually([&] {
            jack_position_t now{};
            return jack_transport_query(probe->client(), &now) == JackTransportRolling &&
                   now.frame > frame;
        }));
    }

    /// Against a sine LFO one octave deep, once any glide is over.
    template <typename Cycles>
    double sweep_error(Cycles cycles_at_frame) {
        const std::vector<double> heard = octaves(0.8);
        double worst = 0;
        for (std::size_t i = 9600; i < heard.size(); ++i) {
            const double cycles = cycles_at_frame(static_cast<double>(probe->played_from() + i));
            worst = std::max(worst, std::abs(heard[i] - std::sin(2 * pi * cycles)));
        }
        return worst;
    }
};

TEST_F(Modulation, ASyncedLfoFollowsTheTimebaseMasterWhereverItRolls) {
    start_low_pass({"--lfo-depth", "1", "--lfo-sync", "1/4.", "--tempo", "60"});
    ASSERT_EQ(jack_set_timebase_callback(probe->client(), 0, Timebase::fill, nullptr), 0);
    const auto in_dotted_quarters = [](double frame) { return Timebase::eighths_at(frame) / 3; };
    roll_from(0);
    EXPECT_LT(sweep_error(in_dotted_quarters), tolerance_octaves);
    client->type("lfo_sync 1 bar");
    roll_from(100'000'000);
    EXPECT_LT(sweep_error([](double frame) { return Timebase::eighths_at(frame) / 6; }),
              tolerance_octaves);
}

TEST_F(Modulation, ASyncedLfoKeepsTimeWithArdourInAnyMetre) {
    start_low_pass({"--lfo-depth", "1", "--lfo-sync", "1/4"});
    static std::array<ArdourTimebase, 2> masters{{{6, 8}, {3, 2}}};
    for (ArdourTimebase& master : masters) {
        ASSERT_EQ(jack_set_timebase_callback(probe->client(), 0, ArdourTimebase::fill, &master), 0);
        roll_from(master.beat_type == 8 ? 0 : 100'000'000);
        EXPECT_LT(sweep_error(ArdourTimebase::quarters_at), tolerance_octaves) << master.beat_type;
    }
}

TEST_F(Modulation, WithNoMasterItFollowsTheTransportAtTheTempoGiven) {
    start_low_pass({"--lfo-depth", "1", "--lfo-sync", "1/4", "--tempo", "97"});
    roll_from(123'456);
    EXPECT_LT(sweep_error([](double frame) { return frame / rate_hz * 97 / 60; }),
              tolerance_octaves);
    client->type("tempo 140 bpm");
    roll_from(10'000'000);
    EXPECT_LT(sweep_error([](double frame) { return frame / rate_hz * 140 / 60; }),
              tolerance_octaves);
}

TEST_F(Modulation, TheEnvelopeFollowsTheSidechainThatIsConnected) {
    start_low_pass({"--envelope-depth", "2", "--envelope-sensitivity", "0", "--envelope-release",
                    "10", "--connect-sidechain", "player-*:play_2"});
    ASSERT_TRUE(eventually(
        [&] { return probe->is_connected(probe->source(1), LiveClient::port("sidechain_1")); }));
    EXPECT_NEAR(octaves(0.2, {}, 0.25F).back(), 0.5, tolerance_octaves);
    EXPECT_NEAR(octaves(0.2, {}, 0).back(), 0, tolerance_octaves);
    client->type("envelope_source input");
    EXPECT_NEAR(octaves(0.2).back(), 1, tolerance_octaves);
}

TEST_F(Modulation, NotesOfItsChannelMoveTheCutoffAndAMappedPedalHoldsNone) {
    start_low_pass({"--key-tracking", "100", "--midi-channel", "2", "--cc", "64=mix:100..100"});
    EXPECT_NEAR(octaves(0.2, {{0, {0x91, 72, 100}}, {9, {0x90, 48, 100}}}).back(), 1,
                tolerance_octaves);
    // Were the pedal heard as one, the cutoff would stay at the note let go.
    const std::vector<JackProbe::MidiEvent> pedalled{
        {0, {0xB1, 64, 127}}, {1, {0x91, 84, 100}}, {2, {0x81, 84, 0}}};
    EXPECT_NEAR(octaves(0.2, pedalled).back(), 1, tolerance_octaves);
}

class Latency : public LiveTest {
public:
    /// That of the far end of a connection, less that of the near one.
    [[nodiscard]] jack_nframes_t reported(jack_latency_callback_mode_t mode) const {
        const auto at = [&](const std::string& port) {
            jack_latency_range_t range{};
            jack_port_get_latency_range(jack_port_by_name(probe->client(), port.c_str()), mode,
                                        &range);
            return range.min == range.max ? range.max : 0;
        };
        return mode == JackCaptureLatency ? at(probe->sink(1)) - at(probe->source(1))
                                          : at(probe->source(1)) - at(probe->sink(1));
    }

    void expect_latency(jack_nframes_t frames) {
        EXPECT_TRUE(client->says("a latency of " + std::to_string(frames) + " frames"));
        EXPECT_TRUE(eventually([&] {
            return reported(JackCaptureLatency) == frames &&
                   reported(JackPlaybackLatency) == frames;
        })) << reported(JackCaptureLatency)
            << ' ' << reported(JackPlaybackLatency);
        constexpr std::size_t after_any_dip = 9600;
        JackProbe::Channels impulse(2, std::vector<float>(after_any_dip + 2 * std::size_t{frames}));
        impulse[1][after_any_dip] = 1;
        const std::vector<float> heard = probe->play(impulse).back();
        EXPECT_EQ(std::max_element(heard.begin(), heard.end()) - heard.begin(),
                  after_any_dip + frames);
    }
};

TEST_F(Latency, ThePortsHaveTheMeasuredDelayAlsoAfterAChange) {
    start_and_attach({"--linear", "--resolution", "25 ms"});
    expect_latency(1200);
    client->type("resolution 100");
    expect_latency(4800);
    client->type("preset Telephone\nresolution\nlfo_depth 1");
    EXPECT_TRUE(client->says("resolution 100ms", 2));
    EXPECT_TRUE(contains(client->errors(), "lfo_depth: the linear-phase filter has no modulation"));
}

} // namespace
} // namespace maxflat::test
