// What only some filters' editors have: modulation, the linear filter's views, notices and presets.
#include "editor/fake_presets.hpp"
#include "editor/pixels.hpp"
#include "editor/plot/plot.hpp"
#include "editor/rig.hpp"
#include "editor/tone.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using editor::Rect;
using Kind = Widget::Kind;
using enum ControlId;
namespace palette = editor::palette;

bool is_open(const Rig& rig) {
    return rig.scene().layout.panes.modulation;
}

TEST(ModulationPanel, OpensByItselfForAnyDepthAndStaysFoldedWhenTold) {
    for (const ControlId depth : {lfo_depth, envelope_depth, key_tracking}) {
        Rig rig({}, catalogue::keyed);
        const auto opens_at = [&](float value) {
            rig.editor.set_control(depth, value);
            rig.picture();
            return is_open(rig);
        };
        EXPECT_FALSE(opens_at(0));
        EXPECT_TRUE(opens_at(1));
        EXPECT_TRUE(opens_at(0)) << "a knob must not vanish from under the hand";
        EXPECT_TRUE(opens_at(1));
        rig.click(rig.widget(Kind::modulation_button).box.centre());
        EXPECT_FALSE(opens_at(2));
        EXPECT_EQ(rig.writes, 0);
    }
}

TEST(ModulationPanel, WaitsForTheEndOfADrag) {
    Rig rig({}, catalogue::keyed);
    rig.send(Input::Kind::press, rig.plot().centre());
    rig.editor.set_control(lfo_depth, 1);
    rig.picture();
    EXPECT_FALSE(is_open(rig));
    rig.send(Input::Kind::release, rig.plot().centre());
    EXPECT_TRUE(is_open(rig));
}

TEST(ModulationPanel, FoldedAndAtRestItCostsNoRedraw) {
    Rig rig({}, catalogue::keyed);
    rig.picture();
    rig.editor.set_activity({.lfo_cycles = 0.3, .lfo_hz = 1, .envelope = 0.5});
    EXPECT_TRUE(rig.editor.draw(0.03).empty());
}

TEST(ModulationPanel, TheDotRidesTheShape) {
    Rig rig(Settings().set(LfoShape::triangle).set(lfo_depth, -1), catalogue::keyed);
    const Rect scope = rig.widget(Kind::lfo_scope).box.inset(9, 12);
    for (const auto& [cycles, value] : {std::pair{7.125, -0.5}, {0.25, -1}, {-0.375, 0.5}}) {
        rig.editor.set_activity({.lfo_cycles = cycles, .lfo_hz = 1});
        const Point dot = extent_of(rig.picture(), scope.inset(-9, -9), palette::text).centre();
        const Point expected = scope.at(cycles - std::floor(cycles), (1 - value) / 2);
        EXPECT_LT(std::hypot(dot.x - expected.x, dot.y - expected.y), 1) << cycles;
    }
}

TEST(ModulationPanel, TheMeterShowsTheEnvelopeEvenAtDepthZero) {
    Rig rig({}, catalogue::keyed);
    rig.click(rig.widget(Kind::modulation_button).box.centre());
    const auto length = [&](double envelope) {
        rig.editor.set_activity({.envelope = envelope});
        return extent_of(rig.picture(), rig.widget(Kind::envelope_meter).box, palette::label).width;
    };
    EXPECT_EQ(length(0), 0);
    EXPECT_GT(length(1), 80);
    EXPECT_NEAR(length(0.25), length(1) / 4, 1.5);
}

TEST(Sweep, ItsRangeIsShownInTheEditorAndTheMixerStrip) {
    const Settings settings = Settings().set(lfo_depth, -1).set(envelope_depth, 2);
    Rig rig(Settings(settings).set(key_tracking, 100), catalogue::keyed);
    rig.editor.set_activity({.octaves = -2, .right_octaves = -2, .key_octaves = -2});
    const Rect bar = extent_of(rig.picture(), rig.plot(), palette::modulation);
    EXPECT_NEAR(bar.x, x_of(125, rig.plot()), 1);
    EXPECT_NEAR(bar.right(), x_of(2000, rig.plot()), 1);

    std::vector<std::uint32_t> pixels(std::size_t{160} * 90);
    const editor::Image strip{pixels.data(), 160, 90, 160};
    const auto thumbnail_bar = [&](const Settings& shown) {
        editor::draw_thumbnail(strip, shown, 48000, FilterKind::recursive);
        return extent_of(strip, bounds(strip), palette::modulation);
    };
    EXPECT_NEAR(thumbnail_bar(settings).x, x_of(500, bounds(strip)), 1);
    EXPECT_NEAR(thumbnail_bar(settings).right(), x_of(8000, bounds(strip)), 1);
    EXPECT_EQ(thumbnail_bar({}).width, 0);
}

TEST(Notice, SaysWhenTheWetSignalIsUpsideDownAgainstTheDry) {
    const auto says = [](Settings settings, float percent = 50,
                         const catalogue::PluginSpec& plugin = catalogue::keyed) {
        return !Rig(settings.set(mix, percent), plugin).notices().empty();
    };
    for (int slope = 2; slope <= 12; slope += 2) {
        Settings high =
            Settings().set(Type::highpass).set(Family::linkwitz_riley).set(order, slope);
        EXPECT_FALSE(says(high, 100));
        EXPECT_FALSE(says(high, 0));
        EXPECT_FALSE(says(high, 50, catalogue::linear_stereo));
        EXPECT_FALSE(says(Settings(high).set(Placement::side)));
        EXPECT_EQ(says(high), slope % 4 == 2) << slope;
        EXPECT_EQ(says(high.set(invert, 1)), slope % 4 == 0) << slope;
    }
    for (int shape = 0; shape < 9; ++shape) {
        for (const Family kin : {Family::butterworth, Family::elliptic, Family::bessel}) {
            Settings settings = Settings().set(type, shape).set(kin).set(order, 5).set(gain, -9);
            EXPECT_FALSE(says(settings)) << shape;
            EXPECT_TRUE(says(settings.set(invert, 1))) << shape;
        }
    }
    EXPECT_TRUE(says(Settings().set(invert, 1).set(Placement::side), 100));
}

TEST(Notice, ItsButtonTurnsThePolarityBack) {
    Rig rig(Settings().set(Type::highpass).set(Family::linkwitz_riley).set(order, 2).set(mix, 50),
            catalogue::keyed);
    rig.click(rig.notices().at(0).fix.box.centre());
    EXPECT_TRUE(rig.settings.invert());
    EXPECT_TRUE(rig.notices().empty());
}

TEST(Notice, SaysWhenTheEnvelopeFollowsASilentSideChainButNotBetweenDrumHits) {
    Rig rig(Settings().set(envelope_depth, -3).set(EnvelopeSource::sidechain), catalogue::keyed);
    const auto says_after = [&](double seconds, double peak) {
        rig.wait(seconds, [&] { rig.editor.set_activity({.sidechain_peak = peak}); });
        return !rig.notices().empty();
    };
    EXPECT_FALSE(says_after(1.5, 0));
    EXPECT_FALSE(says_after(0.1, 0.5));
    EXPECT_FALSE(says_after(1.5, 0));
    ASSERT_TRUE(says_after(1, 0));
    EXPECT_NE(rig.notices().at(0).text.find("side-chain"), std::string::npos);
    EXPECT_FALSE(says_after(3, 0.001));
    ASSERT_TRUE(says_after(3, 0));
    rig.click(rig.notices().at(0).fix.box.centre());
    EXPECT_EQ(rig.settings.envelope_source(), EnvelopeSource::input);
    EXPECT_FALSE(says_after(3, 0));
}

TEST(Notice, SaysWhenTheEnvelopeFollowsNotesUntilTheFirstComes) {
    Rig rig(Settings().set(EnvelopeSource::notes), catalogue::keyed);
    const auto says_with = [&](double envelope) {
        rig.wait(2.5, [&] { rig.editor.set_activity({.envelope = envelope}); });
        return !rig.notices().empty();
    };
    EXPECT_FALSE(says_with(0)) << "at a depth of 0 nothing is missing";
    rig.editor.set_control(envelope_depth, 2);
    EXPECT_TRUE(says_with(0));
    EXPECT_FALSE(says_with(0.1));
    EXPECT_FALSE(says_with(0));
}

TEST(Notice, AsksForALongerResolutionAndGoesToTheFirstThatServes) {
    // It rings for about two cycles, which 50 ms cannot hold.
    const Settings settings = Settings().set(Type::highpass).set(frequency, 30);
    Rig rig(Settings(settings).set(resolution, 0), catalogue::linear_mono);
    rig.click(rig.notices().at(0).fix.box.centre());
    EXPECT_EQ(rig.settings.resolution().latency_ms, 100);
    EXPECT_EQ(rig.writes, 1);
    EXPECT_TRUE(rig.notices().empty());

    const Rig beyond(Settings(settings).set(frequency, 5).set(order, 32).set(resolution, 7),
                     catalogue::linear_mono);
    EXPECT_EQ(beyond.notices().at(0).fix.kind, Kind::nothing);
}

TEST(Linear, TheMenuGivesTheLatencyInSamples) {
    const Rig rig({}, catalogue::linear_mono, 44100);
    const editor::Menu menu = menu_of(rig.scene(), rig.widget(Kind::menu, resolution));
    EXPECT_EQ(menu.items.at(2).remark, "1103 samples");
}

TEST(Linear, TheInputsSpectrumWaitsForTheOutput) {
    Rig rig(Settings().set(Type::allpass).set(resolution, 7), catalogue::linear_mono);
    const std::vector<std::uint32_t> silent = copy_of(rig.picture());
    const std::vector<float> zeros(4800);
    const std::vector<float> tone = Tone{3000, -12}.next(zeros.size());
    for (int tenth = 1; tenth <= 9; ++tenth) {
        rig.editor.add_audio({{tone}, {zeros}});
        EXPECT_EQ(copy_of(rig.picture()) == silent, tenth <= 8) << tenth;
    }
}

TEST(Meter, HasABarForEachOfManyChannelsAndOneClipLight) {
    for (const std::size_t channels : {3, 8, 24, 64}) {
        Rig rig({}, editor::EditorSetup{channels, catalogue::mono.controls, FilterKind::recursive});
        const std::vector<float> zeros(480);
        rig.editor.add_audio({{zeros, zeros}, {zeros, zeros}});
        rig.editor.add_peak(channels - 1, 2);
        const editor::Layout& layout = rig.scene().layout;
        const Rect bar = extent_of(rig.picture(), layout.meter, palette::output);
        EXPECT_EQ(bar.right(), layout.meter.right());
        EXPECT_EQ(bar.height, layout.meter.height);
        EXPECT_LE(bar.width, layout.meter.width / static_cast<double>(channels));
        EXPECT_GT(extent_of(rig.picture(), layout.window, palette::alarm).width, 0);
    }
}

class Presets : public testing::Test {
protected:
    Presets() {
        store.presets = {{"A", Settings().set(frequency, 100)},
                         {"Broken", {}},
                         {"C", Settings().set(frequency, 300)}};
    }

    [[nodiscard]] Widget menu() const { return rig.widget(Kind::preset_menu); }
    [[nodiscard]] float hz() const { return rig.scene().settings[frequency]; }
    void step(int direction) {
        rig.click(rig.widget(Kind::preset_step, {}, direction).box.centre());
    }

    void save_as(std::u32string_view keys) {
        rig.choose(menu(), "Save as\u2026");
        rig.type(keys);
    }

    FakePresets store;
    Rig rig{{}, editor::EditorSetup{2, catalogue::keyed.controls, FilterKind::recursive, &store}};
};

TEST_F(Presets, APluginsEditorLeavesThemToTheHost) {
    EXPECT_THROW(static_cast<void>(Rig().widget(Kind::preset_menu)), std::logic_error);
}

TEST_F(Presets, AreChosenAndSteppedThroughPastOneThatIsBroken) {
    rig.choose(menu(), "C");
    EXPECT_EQ(hz(), 300);
    step(1);
    EXPECT_EQ(hz(), 100);
    step(1);
    EXPECT_EQ(rig.scene().error, "it is broken");
    EXPECT_EQ(rig.scene().preset.name, "A");
    step(1);
    EXPECT_EQ(hz(), 300);
    EXPECT_EQ(rig.scene().error, "");
    EXPECT_EQ(rig.writes, 0) << "a preset arrives in one piece";
}

TEST_F(Presets, StepsGoOnFromTheOneThatTheClientStartedWith) {
    rig.editor.set_preset("Broken", {});
    step(-1);
    EXPECT_EQ(hz(), 100);
}

TEST_F(Presets, AreSavedUnderAnyNameAndReplacedOnlyOnASecondEnter) {
    save_as(U" \u0411\u0430\u0441 \n");
    EXPECT_EQ(store.presets.at("\u0411\u0430\u0441"), Settings());
    EXPECT_FALSE(rig.editor.wants_keyboard());
    save_as(U"A\n");
    EXPECT_EQ(store.presets.at("A")[frequency], 100);
    rig.type(U"\bC\n");
    EXPECT_EQ(store.presets.at("C")[frequency], 300);
    rig.type(U"\n");
    EXPECT_EQ(store.presets.at("C"), Settings());
}

TEST_F(Presets, AFactoryPresetIsHiddenOnlyOnASecondEnter) {
    save_as(U"Factory\n");
    EXPECT_FALSE(store.presets.contains("Factory"));
    EXPECT_NE(rig.scene().error.find("hides"), std::string::npos);
    rig.type(U"\n");
    EXPECT_TRUE(store.presets.contains("Factory"));
}

TEST_F(Presets, SaveAsIsAsBrightAsTheirNames) {
    rig.editor.resize(1720, 1040, 2);
    rig.click(menu().box.centre());
    for (const char* label : {"Save as\u2026", "A"}) {
        const Rect box = item_in(menu_of(rig.scene(), menu()), label).box;
        const Rect pixels{2 * box.x, 2 * box.y, 2 * box.width, 2 * box.height};
        EXPECT_GT(extent_of(rig.picture(), pixels, palette::text).width, 0) << label;
    }
}

TEST_F(Presets, ANameThatFailsStaysToBeCorrectedAndAClickElsewhereSavesNothing) {
    save_as(U"\n");
    EXPECT_EQ(rig.scene().error, "The preset needs a name");
    rig.type(U"Broken too\n");
    EXPECT_EQ(rig.scene().error, "it is broken");
    rig.type(std::u32string{Input::home, 'x'});
    rig.click(rig.plot().centre());
    EXPECT_EQ(store.presets.size(), 3);
}

TEST_F(Presets, HundredsWithOddNamesStayInTheWindowAndWithinReach) {
    store.presets["\xFF\uFFFE"] = {};
    for (int i = 100; i < 400; ++i) {
        store.presets[std::to_string(i) + std::string(90, 'W')] = Settings().set(frequency, i);
    }
    rig.editor.resize(700, 440, 1);
    rig.click(menu().box.centre());
    for (int page = 0; page < 7; ++page) {
        const Rect box = menu_of(rig.scene(), menu()).box;
        EXPECT_TRUE(box.x > 0 && box.right() < 700 && box.bottom() < 440);
        rig.picture();
        rig.choose(menu(), "More\u2026");
    }
    rig.picture();
    rig.choose(menu(), "C");
    EXPECT_EQ(hz(), 300);
    EXPECT_GT(extent_of(rig.picture(), menu().box, palette::text).width, 0) << "it still draws";
}

} // namespace
} // namespace maxflat::test
