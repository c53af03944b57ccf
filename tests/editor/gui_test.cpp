// maxflat --gui
#include "editor/live.hpp"

#include <lo/lo.h>

namespace maxflat::test {
namespace {

class Gui : public Live {
protected:
    Gui() {
        probe.attach(LiveClient::name());
        window = desktop.find_editor();
    }

    /// The port that the system gave it.
    std::string osc_port() {
        constexpr std::string_view words = "OSC on UDP port ";
        EXPECT_TRUE(client.says(words));
        const std::string errors = client.errors();
        return std::to_string(std::stoi(errors.substr(errors.find(words) + words.size())));
    }

    LiveClient client{server.name(), home, {"--gui", "--osc", "0"}};
};

TEST_F(Gui, ShowsTheAudioAndADragChangesTheSound) {
    expect_a_tone_in_the_analyser();
    expect_a_drag_to_change_the_sound();
    desktop.ask_to_close(window);
    EXPECT_EQ(client.wait(), 0) << client.errors();
}

TEST_F(Gui, ShowsMovesMadeByCommandOscAndMidi) {
    client.type("frequency 300");
    EXPECT_TRUE(shows_handle_at(300));

    lo_address address = lo_address_new("127.0.0.1", osc_port().c_str());
    lo_send(address, "/maxflat/frequency", "f", 5000.0);
    lo_address_free(address);
    EXPECT_TRUE(shows_handle_at(5000));

    probe.connect(probe.midi_source(), LiveClient::port("midi_in"));
    probe.play(JackProbe::Channels(2, std::vector<float>(256)), {{0, {0xB0, 74, 40}}});
    EXPECT_TRUE(shows_handle_at(5 * std::pow(6000, 40 / 127.0)));
}

TEST_F(Gui, FiltersOnWhenTheDisplayGoes) {
    desktop.stop();
    EXPECT_TRUE(client.says("the display has gone"));
    client.type("frequency 500");
    EXPECT_NEAR(probe.gain_db(500), -3.01, 0.01);
    EXPECT_EQ(client.stop(), 0) << client.errors();
}

TEST(GuiWithNoDisplay, SaysSoInOneLine) {
    const Outcome outcome = run_program(maxflat_with({"--gui"}), {"DISPLAY"});
    EXPECT_NE(outcome.status, 0);
    EXPECT_EQ(outcome.errors,
              "maxflat: --gui: there is no display: DISPLAY is not set; run it in a "
              "desktop session, or without --gui\n");
}

} // namespace
} // namespace maxflat::test
