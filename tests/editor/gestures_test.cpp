#include "editor/model/wording.hpp"
#include "editor/pixels.hpp"
#include "editor/rig.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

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
        const Point from = rig.model().handle();
        rig.send(Input::Kind::press, from);
        rig.send(Input::Kind::move, {from.x + 90, from.y - 60});
        EXPECT_NEAR(rig.model().handle().x, from.x + 90, 1) << static_cast<int>(shape);
        EXPECT_NEAR(rig.model().handle().y, from.y - 60, 1) << static_cast<int>(shape);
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
    rig.click(rig.widget(Kind::choice, type, static_cast<int>(Type::bandstop)).box.centre());
    for (int notch = 0; notch < 4; ++notch) {
        rig.send(Input::Kind::wheel_down, rig.plot().centre());
    }
    EXPECT_FLOAT_EQ(rig.settings[width], 0.5);
    EXPECT_EQ(rig.settings.order(), 5);
}

TEST(Knob, LinkwitzRileyShowsAndStepsItsRealSlope) {
    Rig rig(Settings().set(Family::linkwitz_riley).set(order, 3));
    EXPECT_EQ(editor::value_text(order, rig.settings, FilterKind::recursive), "24 dB/oct");
    rig.send(Input::Kind::wheel_up, rig.knob(order));
    EXPECT_EQ(rig.settings.order(), 6);
}

TEST(Knob, ANotchOfDepthIsATenthOfAnOctaveAndADragFindsZeroAgain) {
    Rig rig(Settings().set(lfo_depth, 1), catalogue::keyed);
    rig.send(Input::Kind::wheel_up, rig.knob(lfo_depth));
    EXPECT_FLOAT_EQ(rig.settings[lfo_depth], 1.1F);
    rig.drag(rig.knob(lfo_depth), {0, 24});
    EXPECT_EQ(rig.settings[lfo_depth], 0);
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

/// The values that the mouse has given each control, through every widget on show.
std::vector<std::set<float>> values_reached(Rig& rig) {
    std::vector<std::set<float>> reached(controls.size());
    for (const Widget& each : std::vector(rig.scene().layout.widgets)) {
        const auto note = [&] { reached[index_of(each.id)].insert(rig.settings[each.id]); };
        if (each.kind == Kind::menu) {
            for (const Choice& choice : control(each.id).choices) {
                rig.choose(each, choice.label);
                note();
            }
        } else if (each.is_knob_or_field()) {
            for (const double rise : {300, -300}) {
                rig.drag(each.box.centre(), {0, rise});
                note();
            }
        } else if (each.kind == Kind::choice || control(each.id).scale == Scale::toggle) {
            for (int click = 0; click < 2; ++click) {
                rig.click(each.box.centre());
                note();
            }
        }
    }
    return reached;
}

/// The rig throws at a write to a control that the plugin lacks.
TEST(Controls, TheMouseReachesAllOfEachPluginsAndNoOther) {
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        Rig rig(Settings().set(bands, 4), plugin);
        rig.editor.resize(700, 440, 1);
        if (plugin.has(lfo_depth)) {
            rig.click(rig.widget(Kind::modulation_button).box.centre());
        }
        const auto reached = values_reached(rig);
        for (const Control& each : plugin.controls) {
            const std::set<float>& values = reached[index_of(each.id)];
            EXPECT_TRUE(values.contains(each.minimum) && values.contains(each.maximum) &&
                        values.size() >= each.choices.size())
                << plugin.uri << ' ' << each.symbol;
        }
    }
}

TEST(Buttons, AClickBesideAnOpenMenuOnlyClosesIt) {
    Rig rig;
    rig.click(rig.widget(Kind::menu, family).box.centre());
    rig.click(rig.widget(Kind::power, enabled).box.centre());
    EXPECT_FALSE(rig.scene().open_menu);
    EXPECT_EQ(rig.writes, 0);
}

TEST(TextEntry, TakesTheStandalonesSpellings) {
    const std::vector<std::tuple<ControlId, std::u32string_view, float>> cases{
        {frequency, U"1k5\n", 1500},
        {frequency, U"A4\n", 440},
        {frequency, U"80 Hz\n", 80},
        {width, U"0,5\n", 0.5},
        {gain, U"-3 dB\n", -3},
        {order, U"48\n", 8},
        {order, U"12 dB/oct\n", 2},
        {resonance, U"Q 0.5\n", 12.0412},
        {mix, U"75\b0\n", 70},
        {lfo_phase, U"90\u00B0\n", 90},
        {gain, U"\u06F1\u066B\u06F5\n", 1.5},
    };
    for (const auto& [id, keys, expected] : cases) {
        Rig rig(Settings().set(lfo_depth, 1), catalogue::keyed);
        rig.type_into(id, keys);
        EXPECT_NEAR(rig.settings[id], expected, 1e-4) << control(id).symbol;
        EXPECT_FALSE(rig.editor.wants_keyboard()) << control(id).symbol;
    }
}

TEST(TextEntry, ARefusalNamesTheCauseAndCanBeCorrected) {
    Rig rig;
    rig.type_into(frequency, U"1,000\n");
    EXPECT_NE(rig.scene().error.find("ambiguous"), std::string::npos);
    EXPECT_EQ(rig.writes, 0);
    rig.type(U"\b\b\b\b20\n");
    EXPECT_EQ(rig.settings[frequency], 120);
    EXPECT_EQ(rig.scene().error, "");
}

TEST(TextEntry, TheCaretMovesInTheTextAndIntoTheOldValue) {
    Rig rig;
    rig.type_into(gain, std::u32string{'1', '5', Input::left, '.', Input::enter});
    EXPECT_EQ(rig.settings[gain], 1.5);
    rig.type_into(gain, std::u32string{Input::home, Input::erase, '-', '2', Input::enter});
    EXPECT_EQ(rig.settings[gain], -21.5);
}

TEST(TextEntry, NoKeyIsLostSilently) {
    const std::u32string unknown{'1', Input::unknown, '5'};
    const std::u32string too_long = std::u32string(79, '0') + U"15";
    for (const std::u32string& keys : {unknown, too_long}) {
        Rig rig;
        rig.type_into(gain, keys + U'\n');
        EXPECT_NE(rig.scene().error.find("not understood"), std::string::npos);
        rig.click(rig.scene().layout.title.centre());
        EXPECT_EQ(rig.writes, 0);
    }
}

TEST(TextEntry, AClickElsewhereSetsItAndEscapeDoesNot) {
    Rig rig;
    rig.type_into(frequency, U"300\x1b");
    EXPECT_EQ(rig.writes, 0);
    rig.type_into(frequency, U"300");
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

/// The rig throws at a touch without a write.
TEST(Host, HearsNothingOfAGestureThatChangesNothing) {
    Rig rig;
    rig.send(Input::Kind::wheel_up, rig.knob(mix));
    rig.drag(rig.knob(mix), {0, -20});
    rig.double_click(rig.knob(level));
    rig.click(rig.widget(Kind::choice, type, 0).box.centre());
    rig.choose(rig.widget(Kind::menu, family), "Butterworth");
    rig.type_into(frequency, U"1k\n");
    EXPECT_EQ(rig.writes, 0);
    rig.drag(default_handle(rig), {50, 0});
    EXPECT_EQ(rig.settings[resonance], 0);
}

TEST(Host, AKnobThatIsHeldStillIsTouchedAtItsValue) {
    Rig rig;
    rig.send(Input::Kind::press, rig.knob(level));
    rig.wait(1);
    EXPECT_EQ(rig.grabbed, ControlSet{level});
    rig.send(Input::Kind::release, rig.knob(level));
    EXPECT_EQ(rig.writes, 1);
    EXPECT_EQ(rig.settings, Settings());
    EXPECT_TRUE(rig.grabbed.empty());
}

TEST(Heard, HasTheLastWordButNotDuringADragOrWhileItsWriteTravels) {
    Rig rig;
    const auto report = [&] { rig.editor.set_reported_settings({}); };
    const Point from = rig.knob(level);
    rig.send(Input::Kind::press, from);
    rig.send(Input::Kind::move, {from.x, from.y - 55});
    rig.wait(2, report);
    rig.send(Input::Kind::release, from);
    rig.editor.draw(5); // The host stalls.
    rig.wait(0.4, report);
    EXPECT_EQ(rig.scene().settings[level], 12);
    const int writes = rig.writes;
    rig.wait(0.4, report);
    EXPECT_EQ(rig.scene().settings[level], 0);
    EXPECT_EQ(rig.writes, writes);
}

TEST(Heard, AFilterThatHasStoppedTakesNothingBack) {
    Rig rig;
    rig.editor.set_reported_settings({});
    rig.drag(rig.knob(level), {0, -55});
    rig.wait(2);
    EXPECT_EQ(rig.scene().settings[level], 12);
}

TEST(Heard, ALateReportDoesNotJerkTheHostsAutomationBack) {
    Rig rig;
    float db = 0;
    rig.wait(1.5, [&] {
        const Settings late = Settings().set(level, db);
        db += 0.25;
        rig.editor.set_control(level, db);
        rig.editor.set_reported_settings(late);
        EXPECT_EQ(rig.scene().settings[level], db);
    });
}

/// The rig throws at a write outside a touch, and at touches that do not pair up.
TEST(Host, HearsOfEveryChangeWhateverTheHandDoes) {
    for (const catalogue::PluginSpec& plugin :
         {catalogue::keyed, catalogue::linear_mono, catalogue::crossover}) {
        Rig rig(Settings().set(lfo_depth, plugin.has(lfo_depth) ? 1 : 0), plugin);
        std::mt19937 random(6);
        for (int step = 0; step < 3000; ++step) {
            const Point at{static_cast<double>(random() % 900) - 20,
                           static_cast<double>(random() % 560) - 20};
            rig.editor.handle({static_cast<Input::Kind>(random() % 9), at, random() % 4 == 0,
                               static_cast<std::uint32_t>(step),
                               U"1k-.\b\n\x1b\1\3\5"[random() % 10]});
            ASSERT_EQ(rig.scene().settings, rig.settings) << step;
        }
        EXPECT_GT(rig.writes, 100);
    }
}

TEST(Wording, NotesAndNumbers) {
    EXPECT_EQ(editor::note_name(440), "A4");
    EXPECT_EQ(editor::note_name(1000), "B5 +21 ct");
    EXPECT_EQ(editor::note_name(260), "C4 \u221211 ct");
    EXPECT_EQ(editor::note_name(5), "D#-2 +49 ct");
    EXPECT_EQ(editor::signed_text(-0.04, 1), "0.0");
    EXPECT_EQ(editor::value_text(gain, Settings().set(gain, 2.5), FilterKind::recursive),
              "+2.5 dB");
}

TEST(Wording, TheReadoutFollowsThePointerAndElseTheHandle) {
    Rig rig;
    editor::Model model = rig.model();
    EXPECT_EQ(readout(model.scene, model.graph()),
              (editor::Readout{"1 kHz", "B5 +21 ct", "\u22123.0 dB", ""}));
    rig.send(Input::Kind::move, {x_of(110, rig.plot()), 200});
    EXPECT_EQ(readout(rig.scene(), model.graph()), (editor::Readout{"110 Hz", "A2", "0.0 dB", ""}));
}

TEST(Wording, HoveringExplainsEachWidgetInALineOfItsOwn) {
    Rig rig(Settings().set(lfo_depth, 1), catalogue::keyed);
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
