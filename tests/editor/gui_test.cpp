// maxflat --gui
#include "editor/fake_presets.hpp"
#include "editor/live.hpp"
#include "support/lv2_world.hpp"

#include <lo/lo.h>

namespace maxflat::test {
namespace {

class Gui : public Live {
protected:
    explicit Gui(const CommandLine& flags = {"--gui", "--osc", "0"},
                 const std::string& lv2_path = "")
        : Live(lv2_path), client(server.name(), home, flags) {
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

    template <class Value>
    void send_osc(const char* path, const char* type, Value value) {
        lo_address address = lo_address_new("127.0.0.1", osc_port().c_str());
        lo_send(address, path, type, value);
        lo_address_free(address);
    }

    LiveClient client;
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

    send_osc("/maxflat/frequency", "f", 5000.0);
    EXPECT_TRUE(shows_handle_at(5000));

    probe.connect(probe.midi_source(), LiveClient::port("midi_in"));
    probe.play(JackProbe::Channels(2, std::vector<float>(256)), {{0, {0xB0, 74, 40}}});
    EXPECT_TRUE(shows_handle_at(5 * std::pow(6000, 40 / 127.0)));
}

TEST_F(Gui, SavesAPresetUnderATypedNameAndStepsThroughThem) {
    FakePresets store;
    editor::EditorSetup setup = editor::EditorSetup::of(catalogue::keyed);
    setup.presets = &store;
    const editor::Scene scene{setup, {editor::default_size, setup}, 48000};
    const Widget menu = widget_in(scene.layout, Widget::Kind::preset_menu);
    client.type("frequency 5000\nsave ze next\nfrequency 300");
    ASSERT_TRUE(shows_handle_at(300));

    desktop.set_keyboard("de", "");
    Desktop::click(window, menu.box.centre());
    Desktop::click(window, item_in(menu_of(scene, menu), "Save as\u2026").box.centre());
    ASSERT_TRUE(eventually([&] { return desktop.focus() == window; }));
    // z, the acute accent, e, Enter
    for (const std::uint8_t code : {29, 21, 26, 36}) {
        desktop.press({code});
    }
    ASSERT_TRUE(eventually([&] { return desktop.focus() != window; }));

    Desktop::click(window, widget_in(scene.layout, Widget::Kind::preset_step, {}, -1).box.centre());
    EXPECT_TRUE(shows_handle_at(5000));
    EXPECT_NEAR(probe.gain_db(5000), -3.01, 0.01);
    client.type("preset z\u00E9");
    EXPECT_NEAR(probe.gain_db(300), -3.01, 0.01);
}

TEST_F(Gui, SaysThatThereIsNoSideChainToFollow) {
    const auto setup = editor::EditorSetup::of(catalogue::keyed);
    const editor::Rect graph = editor::Layout(editor::default_size, setup, {true}).plot;
    client.type("envelope_source sidechain\nenvelope_depth -3");
    EXPECT_TRUE(eventually([&] {
        Screenshot shot = desktop.screenshot(window);
        return pixels_coloured(shot.image(), graph, editor::palette::button_hovered).size() > 2000;
    }));
}

class GuiWithFactoryPresets : public Gui {
protected:
    GuiWithFactoryPresets() : Gui({"--gui"}, built_lv2_path()) {}
};

TEST_F(GuiWithFactoryPresets, AsksBeforeASaveHidesOne) {
    FakePresets store;
    editor::EditorSetup setup = editor::EditorSetup::of(catalogue::keyed);
    setup.presets = &store;
    const editor::Scene scene{setup, {editor::default_size, setup}, 48000};
    const Widget menu = widget_in(scene.layout, Widget::Kind::preset_menu);
    client.type("preset Telephone\ntype lowpass\nfamily butterworth\norder 4\nfrequency 300");
    ASSERT_TRUE(shows_handle_at(300));
    Desktop::click(window, menu.box.centre());
    Desktop::click(window, item_in(menu_of(scene, menu), "Save as\u2026").box.centre());
    ASSERT_TRUE(eventually([&] { return desktop.focus() == window; }));

    constexpr std::uint8_t enter = 36;
    desktop.press({enter});
    ASSERT_TRUE(eventually([&] {
        Screenshot shot = desktop.screenshot(window);
        return !pixels_coloured(shot.image(), scene.layout.hint, editor::palette::alarm, 24)
                    .empty();
    }));
    EXPECT_FALSE(std::filesystem::exists(home.path() / ".lv2"));
    desktop.press({enter});
    EXPECT_TRUE(eventually([&] { return std::filesystem::exists(home.path() / ".lv2"); }));
}

class GuiWithAProgram : public Gui {
protected:
    GuiWithAProgram() : Gui({"--gui", "--osc", "0", "--program", "3=Rumble"}) {}
};

/// A step shows which preset the window takes for the present one.
TEST_F(GuiWithAProgram, StepsOnFromAPresetLoadedByCommandOscOrProgramChange) {
    FakePresets store;
    editor::EditorSetup setup = editor::EditorSetup::of(catalogue::keyed);
    setup.presets = &store;
    const editor::Layout layout(editor::default_size, setup);
    const auto steps_to = [&](double frequency_hz) {
        Desktop::click(window, widget_in(layout, Widget::Kind::preset_step, {}, 1).box.centre());
        return shows_handle_at(frequency_hz);
    };
    client.type("frequency 100\nsave Q1\nfrequency 200\nsave Q2\nfrequency 400\nsave Q3\n"
                "frequency 800\nsave Q4\nfrequency 1600\nsave --force Rumble\n"
                "frequency 3200\nsave Rumble too\npreset Q3");
    ASSERT_TRUE(shows_handle_at(400));
    EXPECT_TRUE(steps_to(800));

    send_osc("/maxflat/preset", "s", "Q1");
    ASSERT_TRUE(shows_handle_at(100));
    EXPECT_TRUE(steps_to(200));

    probe.connect(probe.midi_source(), LiveClient::port("midi_in"));
    probe.play(JackProbe::Channels(2, std::vector<float>(256)), {{0, {0xC0, 3}}});
    ASSERT_TRUE(shows_handle_at(1600));
    EXPECT_TRUE(steps_to(3200));
}

class GuiWithSixChannels : public Gui {
protected:
    GuiWithSixChannels() : Gui({"--gui", "--channels", "6", "--linear"}) {}
};

TEST_F(GuiWithSixChannels, MetersTheLastOneToo) {
    probe.connect(probe.source(0), LiveClient::port("in_6"));
    probe.loop(Tone{200, -24}.next(240));
    const editor::Rect meter =
        editor::Layout(editor::default_size, {6, {}, FilterKind::linear_phase}).meter;
    const auto rows_lit = [&](int channel) {
        const editor::Rect column{meter.x + 5 * channel + 1, meter.y, 1, meter.height};
        Screenshot shot = desktop.screenshot(window);
        return static_cast<double>(
            pixels_coloured(shot.image(), column, editor::palette::output).size());
    };
    EXPECT_TRUE(eventually([&] { return std::abs(rows_lit(5) - meter.height * 72 / 96) <= 1; }));
    EXPECT_EQ(rows_lit(4), 0);
}

using GuiWithSplits = Live;

TEST_F(GuiWithSplits, MetersTheBandsAndADragMovesASplit) {
    const LiveClient client(server.name(), home, {"--gui", "--split", "200", "2k"});
    probe.connect(probe.source(0), LiveClient::port("in_1"));
    probe.connect(LiveClient::port("band1_1"), probe.sink(0));
    window = desktop.find_editor();
    expect_a_crossover_to_meter_and_to_follow_a_drag();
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
