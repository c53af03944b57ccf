#include "editor/model/wording.hpp"
#include "editor/pixels.hpp"
#include "editor/rig.hpp"

#include <gtest/gtest.h>

#include <random>

namespace maxflat::test {
namespace {

using Kind = Widget::Kind;
using enum ControlId;

/// At the defaults the scale runs from +12 to -36 dB, and the handle is at half power.
Point default_handle(const Rig& rig) {
    return {x_of(1000, rig.plot()), rig.plot().y + rig.plot().height * (12 + 3.01) / 48};
}

TEST(Handle, SidewaysIsFrequencyAndUpIsResonance) {
    Rig rig;
    rig.drag(default_handle(rig),
             {x_of(250, rig.plot()) - x_of(1000, rig.plot()), -rig.plot().height * 9 / 48});
    EXPECT_EQ(rig.settings[frequency], 250);
    EXPECT_EQ(rig.settings[resonance], 9);
    EXPECT_TRUE(rig.grabbed.empty());
}

TEST(Handle, StaysUnderThePointerWhereverItCanFollow) {
    for (const Type shape : {Type::highpass, Type::lowshelf, Type::highshelf, Type::bandshelf}) {
        Rig rig(Settings().set(shape));
        editor::Model model(2, 48000);
        model.scene = rig.scene();
        const Point from = model.handle();
        rig.send(Input::Kind::press, from);
        rig.send(Input::Kind::move, {from.x + 90, from.y - 60});
        model.scene = rig.scene();
        EXPECT_NEAR(model.handle().x, from.x + 90, 1) << static_cast<int>(shape);
        EXPECT_NEAR(model.handle().y, from.y - 60, 1) << static_cast<int>(shape);
    }
}

TEST(Handle, LeavesResonanceAndGainAloneInABandPass) {
    Rig rig(Settings().set(Type::bandpass));
    rig.drag(rig.plot().centre(), {0, -80});
    EXPECT_EQ(rig.writes, 0);
}

TEST(Handle, DoesNotJumpToAClickElsewhereInThePlot) {
    Rig rig;
    rig.double_click(rig.plot().at(0.1, 0.9));
    EXPECT_EQ(rig.writes, 0);
}

TEST(Handle, ReachesTheEndsOfTheRangeBeyondThePlot) {
    Rig rig;
    rig.drag(default_handle(rig), {-2000, -2000});
    EXPECT_EQ(rig.settings[frequency], 5);
    EXPECT_EQ(rig.settings[resonance], 36);
}

TEST(Handle, TheWheelIsSlopeOrWidth) {
    Rig rig;
    rig.send(Input::Kind::wheel_up, default_handle(rig));
    EXPECT_EQ(rig.settings.order(), 5);
    rig.click(rig.widget(Kind::type, type, static_cast<int>(Type::bandstop)).box.centre());
    for (int notch = 0; notch < 4; ++notch) {
        rig.send(Input::Kind::wheel_down, rig.plot().centre());
    }
    EXPECT_FLOAT_EQ(rig.settings[width], 0.5);
    EXPECT_EQ(rig.settings.order(), 5);
}

TEST(Knob, LinkwitzRileyShowsAndStepsItsRealSlope) {
    Rig rig(Settings().set(Family::linkwitz_riley).set(order, 3));
    EXPECT_EQ(editor::value_text(order, rig.settings), "24 dB/oct");
    rig.send(Input::Kind::wheel_up, rig.knob(order));
    EXPECT_EQ(rig.settings.order(), 6);
}

TEST(Knob, EachOneReachesBothEndsOfItsRange) {
    for (const ControlId id :
         {order, frequency, resonance, width, gain, ripple, rejection, glide, mix, level}) {
        Rig rig;
        rig.drag(rig.knob(id), {0, -300});
        EXPECT_EQ(rig.settings, Settings().set(id, control(id).maximum)) << control(id).symbol;
        rig.drag(rig.knob(id), {0, 300});
        EXPECT_EQ(rig.settings, Settings().set(id, control(id).minimum)) << control(id).symbol;
    }
}

TEST(Knob, ShiftDragsTenTimesFiner) {
    Rig coarse;
    Rig fine;
    coarse.drag(coarse.knob(level), {0, -55});
    fine.drag(fine.knob(level), {0, -55}, true);
    EXPECT_EQ(coarse.settings[level], 12);
    EXPECT_FLOAT_EQ(fine.settings[level], 1.2F);
}

TEST(Knob, ADoubleClickResetsButTwoSlowClicksDoNot) {
    Rig rig(Settings().set(gain, 7));
    rig.click(rig.knob(gain));
    rig.click(rig.knob(gain));
    EXPECT_EQ(rig.settings[gain], 7);
    rig.double_click(value_box(rig.widget(Kind::knob, gain)).centre());
    EXPECT_EQ(rig.settings[gain], 0);
    EXPECT_FALSE(rig.editor.wants_keyboard());
}

TEST(Buttons, TheMouseReachesEveryChoiceAndToggle) {
    Rig rig;
    for (const ControlId id : {family, placement}) {
        const Widget menu = rig.widget(Kind::menu, id);
        for (const Widget& item : menu_items(rig.scene().layout, menu)) {
            rig.click(menu.box.centre());
            rig.click(item.box.centre());
            EXPECT_EQ(rig.settings[id], item.value);
        }
    }
    rig.click(rig.widget(Kind::type, type, 8).box.centre());
    rig.click(rig.widget(Kind::power, enabled).box.centre());
    rig.click(rig.widget(Kind::toggle, match).box.centre());
    Settings expected = Settings().set(Type::allpass).set(Family::bessel).set(Placement::side);
    EXPECT_EQ(rig.settings, expected.set(enabled, 0).set(match, 1));
}

TEST(Buttons, AClickBesideAnOpenMenuOnlyClosesIt) {
    Rig rig;
    rig.click(rig.widget(Kind::menu, family).box.centre());
    rig.click(rig.widget(Kind::power, enabled).box.centre());
    EXPECT_FALSE(rig.scene().open_menu);
    EXPECT_EQ(rig.writes, 0);
}

TEST(Buttons, OnlyStereoHasAPlacement) {
    EXPECT_THROW(static_cast<void>(Rig({}, 1).widget(Kind::menu, placement)), std::logic_error);
    EXPECT_THROW(static_cast<void>(Rig({}, 6).widget(Kind::menu, placement)), std::logic_error);
}

TEST(Entry, TakesTheStandalonesSpellings) {
    const std::vector<std::tuple<ControlId, std::string_view, float>> cases{
        {frequency, "1k5\n", 1500}, {frequency, "A4\n", 440},        {frequency, "80 Hz\n", 80},
        {width, "0,5\n", 0.5},      {gain, "-3 dB\n", -3},           {order, "48\n", 8},
        {order, "12 dB/oct\n", 2},  {resonance, "Q 0.5\n", 12.0412}, {mix, "75\b0\n", 70},
    };
    for (const auto& [id, keys, expected] : cases) {
        Rig rig;
        rig.type_into(id, keys);
        EXPECT_NEAR(rig.settings[id], expected, 1e-4) << keys;
        EXPECT_FALSE(rig.editor.wants_keyboard()) << keys;
    }
}

TEST(Entry, ARefusalNamesTheCauseAndCanBeCorrected) {
    Rig rig;
    rig.type_into(frequency, "1,000\n");
    EXPECT_NE(rig.scene().error.find("ambiguous"), std::string::npos);
    EXPECT_EQ(rig.writes, 0);
    rig.type("\b\b\b\b20\n");
    EXPECT_EQ(rig.settings[frequency], 120);
    EXPECT_EQ(rig.scene().error, "");
}

TEST(Entry, AClickElsewhereSetsItAndEscapeDoesNot) {
    Rig rig;
    rig.type_into(frequency, "300\x1b");
    EXPECT_EQ(rig.writes, 0);
    rig.type_into(frequency, "300");
    rig.click(rig.scene().layout.title.centre());
    EXPECT_EQ(rig.settings[frequency], 300);
}

TEST(Host, ItsValuesAreShownAndNeverWrittenBack) {
    Rig rig;
    rig.editor.set_control(frequency, 1e9);
    rig.editor.set_control(gain, NAN);
    rig.picture();
    EXPECT_EQ(rig.scene().settings, Settings().set(frequency, 30000));
    EXPECT_EQ(rig.writes, 0);
}

TEST(Host, ALateEchoDoesNotPullADragBack) {
    Rig rig;
    const Point from = rig.knob(level);
    rig.send(Input::Kind::press, from);
    rig.send(Input::Kind::move, {from.x, from.y - 55});
    rig.editor.set_control(level, 1);
    EXPECT_EQ(rig.scene().settings[level], 12);
    rig.send(Input::Kind::hidden);
    EXPECT_TRUE(rig.grabbed.empty());
    rig.editor.set_control(level, 1);
    EXPECT_EQ(rig.scene().settings[level], 1);
}

/// The rig throws at a write outside a touch, and at touches that do not pair up.
TEST(Host, HearsOfEveryChangeWhateverTheHandDoes) {
    Rig rig;
    std::mt19937 random(6);
    for (int step = 0; step < 3000; ++step) {
        const Point at{static_cast<double>(random() % 900) - 20,
                       static_cast<double>(random() % 520) - 20};
        rig.editor.handle({static_cast<Input::Kind>(random() % 9), at, random() % 4 == 0,
                           static_cast<std::uint32_t>(step), "1k-.\b\n\x1b"[random() % 7]});
        ASSERT_EQ(rig.scene().settings, rig.settings) << step;
    }
    EXPECT_GT(rig.writes, 100);
}

TEST(Wording, NotesAndNumbers) {
    EXPECT_EQ(editor::note_name(440), "A4");
    EXPECT_EQ(editor::note_name(1000), "B5 +21 ct");
    EXPECT_EQ(editor::note_name(260), "C4 \u221211 ct");
    EXPECT_EQ(editor::note_name(5), "D#-2 +49 ct");
    EXPECT_EQ(editor::signed_text(-0.04, 1), "0.0");
    EXPECT_EQ(editor::value_text(gain, Settings().set(gain, 2.5)), "+2.5 dB");
}

TEST(Wording, TheReadoutFollowsThePointerAndElseTheHandle) {
    Rig rig;
    editor::Model model(2, 48000);
    EXPECT_EQ(readout(model.scene, model.graph()),
              (editor::Readout{"Low-pass", "1 kHz", "B5 +21 ct", "\u22123.0 dB", ""}));
    rig.send(Input::Kind::move, {x_of(110, rig.plot()), 200});
    EXPECT_EQ(readout(rig.scene(), model.graph()),
              (editor::Readout{"Low-pass", "110 Hz", "A2", "0.0 dB", ""}));
}

TEST(Wording, HoveringExplainsEachWidgetInALineOfItsOwn) {
    Rig rig;
    std::set<std::string> hints{hint(rig.scene())};
    for (const Widget& each : rig.scene().layout.widgets) {
        rig.send(Input::Kind::move, each.box.centre());
        EXPECT_TRUE(hints.insert(hint(rig.scene())).second) << hint(rig.scene());
    }
    rig.send(Input::Kind::move, rig.knob(gain));
    EXPECT_EQ(hint(rig.scene()), "Gain (no effect here): " + std::string(control(gain).help));
}

} // namespace
} // namespace maxflat::test
