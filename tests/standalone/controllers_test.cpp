// MIDI controllers and OSC surfaces, heard through the built program's JACK ports.
#include "live_test.hpp"
#include "osc_socket.hpp"

namespace maxflat::test {
namespace {

class Controllers : public LiveTest {
public:
    void start_with_midi(const CommandLine& arguments) {
        start_and_attach(arguments);
        probe->connect(probe->midi_source(), LiveClient::port("midi_in"));
    }

    /// A millisecond apart, as on a cable.
    void send(const std::vector<std::vector<std::uint8_t>>& messages) {
        std::vector<JackProbe::MidiEvent> events;
        events.reserve(messages.size());
        for (const std::vector<std::uint8_t>& bytes : messages) {
            events.push_back({48 * events.size(), bytes});
        }
        probe->play(JackProbe::Channels(2, std::vector<float>(48 * events.size())), events);
    }

    /// Two octaves up, one step in 16383 of the whole range is 0.018 dB.
    testing::AssertionResult has_cutoff(double hz) {
        const double error_db = probe->gain_db(4 * hz) - butterworth_db(4 * hz, hz);
        return testing::AssertionResult(std::abs(error_db) < tolerance_db) << error_db << " dB off";
    }
};

TEST_F(Controllers, FourteenBitsTuneFinelyAndTheCoarseHalfAloneWorks) {
    start_with_midi({"--cc14", "1=frequency"});
    send({{0xB0, 1, 70}});
    EXPECT_TRUE(has_cutoff(5 * std::pow(6000, 70 / 127.0)));
    send({{0xB0, 1, 80}, {0xB0, 33, 5}});
    EXPECT_TRUE(has_cutoff(5 * std::pow(6000, (80 * 128 + 5) / 16383.0)));
    send({{0xB0, 1, 75}});
    EXPECT_TRUE(has_cutoff(5 * std::pow(6000, 75 * 128 / 16383.0)));
}

TEST_F(Controllers, AnNrpnAndAReversedRange) {
    start_with_midi({"--nrpn", "2:5=frequency:200..5k", "--cc", "74=frequency:2k..500"});
    send({{0xB0, 99, 2}, {0xB0, 98, 5}, {0xB0, 6, 40}, {0xB0, 38, 77}});
    EXPECT_TRUE(has_cutoff(200 * std::pow(25, (40 * 128 + 77) / 16383.0)));
    send({{0xB0, 74, 127}});
    EXPECT_TRUE(has_cutoff(500));
}

TEST_F(Controllers, AProgramLoadsItsPresetAndAKnobThenTakesOverSoftly) {
    start_with_midi({"--program", "0=Rumble", "5=subwoofer", "--soft-takeover"});
    send({{0xC0, 0}, {0xC0, 5}, {0xC0, 6}, {0xB0, 74, 100}, {0xB0, 74, 60}});
    EXPECT_NEAR(probe->gain_db(400), 2 * butterworth_db(400, 80, 2), tolerance_db);
    send({{0xB0, 74, 40}, {0xB0, 74, 64}}); // 80 Hz is at 40.5.
    EXPECT_NEAR(probe->gain_db(800), 2 * butterworth_db(800, 5 * std::pow(6000, 64 / 127.0), 2),
                tolerance_db);
}

TEST_F(Controllers, AProgramLoadsWhatHasBeenSavedUnderItsNameSince) {
    start_with_midi({"--program", "0=Rumble"});
    client->type("frequency 700\nsave --force Rumble\nfrequency 2k");
    send({{0xC0, 0}});
    EXPECT_TRUE(has_cutoff(700));
}

TEST_F(Controllers, InvertIsAFlagACommandAnAddressAndAController) {
    start_with_midi({"--invert", "--frequency", "5k", "--cc", "20=invert", "--osc", "0"});
    const auto at_dc = [&] {
        return probe->play(JackProbe::Channels(2, std::vector<float>(9600, 0.5F)))[0].back();
    };
    EXPECT_FLOAT_EQ(at_dc(), -0.5F);
    client->type("invert off");
    EXPECT_FLOAT_EQ(at_dc(), 0.5F);
    const OscSocket surface(*client);
    surface.send(osc("/maxflat/invert", 1));
    ASSERT_NE(surface.get(), "");
    EXPECT_FLOAT_EQ(at_dc(), -0.5F);
    send({{0xB0, 20, 0}});
    EXPECT_FLOAT_EQ(at_dc(), 0.5F);
}

TEST_F(Controllers, AFaderAPatternAndAPresetsNameButNotItsPath) {
    start_and_attach({"--osc", "0"});
    const OscSocket surface(*client);
    surface.send(osc("/*/fader/fr[a-z]quenc?", 0.5F));
    ASSERT_NE(surface.get(), "");
    EXPECT_TRUE(has_cutoff(std::sqrt(5.0 * 30000)));

    client->type("save Mine");
    surface.send(osc("/maxflat/preset", "subwoofer"));
    for (const auto& bundle : std::filesystem::directory_iterator(home.path() / ".lv2")) {
        surface.send(osc("/maxflat/preset", bundle.path().string()));
    }
    ASSERT_TRUE(client->says("OSC: preset: "));
    EXPECT_NEAR(probe->gain_db(400), 2 * butterworth_db(400, 80, 2), tolerance_db);
}

TEST_F(Controllers, ASubscriberIsToldOfChangesFromEverySourceUntilItLeaves) {
    start_with_midi({"--osc", "0", "--program", "0=Rumble"});
    const OscSocket surface(*client);
    const OscSocket other(*client);
    other.send(osc("/maxflat/subscribe", surface.own_port()));
    EXPECT_TRUE(surface.hears(osc("/maxflat/fader/mix", 1.0F)));
    client->type("mix 25");
    EXPECT_TRUE(surface.hears(osc("/maxflat/fader/mix", 0.25F)));
    other.send(osc("/maxflat/gain", 6));
    EXPECT_TRUE(surface.hears(osc("/maxflat/gain", 6.0F)));
    send({{0xB0, 74, 127}});
    EXPECT_TRUE(surface.hears(osc("/maxflat/frequency", 30000.0F)));
    send({{0xC0, 0}});
    EXPECT_TRUE(surface.hears(osc("/maxflat/type", 1)));

    surface.send(osc("/maxflat/unsubscribe", "", ""));
    surface.send(osc("/maxflat/level", 12));
    EXPECT_FALSE(contains(surface.get(), "/maxflat/fader/level"));
    EXPECT_FALSE(contains(other.get(), "/maxflat/fader/"));
}

TEST_F(Controllers, TheClientCannotBeSubscribedToItself) {
    start({"--osc", "0"});
    OscSocket(*client).send(osc("/maxflat/subscribe", static_cast<int>(osc_port_of(*client))));
    EXPECT_TRUE(client->says("this client's own port"));
}

} // namespace
} // namespace maxflat::test
