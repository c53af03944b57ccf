// The crossover's editor and inline display.
#include "editor/model/wording.hpp"
#include "editor/pixels.hpp"
#include "editor/plot/plot.hpp"
#include "editor/rig.hpp"
#include "editor/tone.hpp"

#include <gtest/gtest.h>

#include <set>

namespace maxflat::test {
namespace {

using editor::Rect;
using editor::Trace;
using Kind = Widget::Kind;
using enum ControlId;
namespace palette = editor::palette;

/// The high half of a split is the same at 1 / w.
double low_half_db(double w, int split_order) {
    return split_order % 2 == 0 ? -20 * std::log10(1 + std::pow(w, split_order))
                                : -10 * std::log10(1 + std::pow(w, 2 * split_order));
}

double warped(double hz, double split_hz) {
    return std::tan(std::numbers::pi * hz / 48000) / std::tan(std::numbers::pi * split_hz / 48000);
}

/// The high halves of the splits below the band, and the low half of its own.
double band_db(const Settings& settings, std::size_t band, double hz) {
    double db = settings[band_controls.at(band).level] + settings[volume];
    for (std::size_t split = 0; split <= band && split + 1 < settings.bands(); ++split) {
        const double w = warped(hz, settings[split_controls.at(split).frequency]);
        db += low_half_db(split == band ? w : 1 / w,
                          static_cast<int>(settings[split_controls.at(split).order]));
    }
    return db;
}

/// On a scale of 48 dB.
template <typename Db>
Trace line_of(Rect plot, double top_db, Db db_at) {
    Trace line;
    for (int i = 0; i <= 4000; ++i) {
        const double x = plot.x + plot.width * i / 4000;
        line.push_back({x, plot.y + plot.height * (top_db - db_at(hz_at(x, plot))) / 48});
    }
    return line;
}

/// The pixels of this colour in the plot, but for the bands' names and the handles.
std::vector<Point> curve_pixels(Rig& rig, editor::Colour colour) {
    const Rect plot = rig.plot();
    std::vector<Point> drawn = pixels_coloured(
        rig.picture(), {plot.x, plot.y + 20, plot.width, plot.height - 20}, colour, 16);
    editor::Model model = rig.model();
    for (std::size_t i = 0; i < model.graph().handles.size(); ++i) {
        const Point handle = model.handle(i);
        std::erase_if(drawn,
                      [&](Point at) { return std::hypot(at.x - handle.x, at.y - handle.y) < 8; });
    }
    return drawn;
}

Settings four_way() {
    return Settings().set(bands, 4).set(split1, 120).set(split2, 1000).set(split3, 6000);
}

TEST(Crossover, EachBandIsDrawnInItsColourWithinAPixelOfTheFormula) {
    Settings settings = four_way().set(order1, 3).set(order2, 8).set(level2, -4).set(level4, 2);
    // The scale moves with the volume.
    for (const auto& [volume_db, top_db] : {std::pair{0, 12}, {-40, -24}}) {
        Rig rig(settings.set(volume, volume_db), catalogue::crossover);
        for (std::size_t band = 0; band < 4; ++band) {
            const Trace line =
                line_of(rig.plot(), top_db, [&](double hz) { return band_db(settings, band, hz); });
            const std::vector<Point> drawn = curve_pixels(rig, palette::bands.at(band));
            EXPECT_GT(drawn.size(), 200U) << band;
            EXPECT_LT(worst_stray(drawn, line), 1) << band;
        }
    }
}

TEST(Crossover, TheSumShowsTheNotchThatAWrongPolarityMakes) {
    Rig rig(Settings().set(bands, 2).set(split1, 500).set(invert2, 1), catalogue::crossover);
    const Trace line = line_of(rig.plot(), 12, [](double hz) {
        const double w4 = std::pow(warped(hz, 500), 4);
        return 20 * std::log10(std::abs(1 - w4) / (1 + w4));
    });
    const std::vector<Point> drawn = curve_pixels(rig, palette::sum);
    EXPECT_LT(worst_stray(drawn, line), 1);
    EXPECT_GT(drawn.size(), 100U);
}

TEST(Crossover, ASilentBandIsFaintAndItsStripSaysWhy) {
    Rig rig(four_way(), catalogue::crossover);
    rig.click(rig.widget(Kind::toggle, solo2).box.centre());
    rig.click(rig.widget(Kind::toggle, mute4).box.centre());
    EXPECT_FALSE(curve_pixels(rig, palette::bands[1]).empty());
    EXPECT_TRUE(curve_pixels(rig, palette::bands[0]).empty());
    EXPECT_EQ(editor::output_summary(rig.settings, 1), "not soloed");
    EXPECT_EQ(editor::output_summary(rig.settings, 4), "muted");
    EXPECT_NEAR(rig.model().handle(2).y, rig.plot().y + rig.plot().height * 18 / 48, 1)
        << "between two silent bands, the handle stays at -6 dB";
}

TEST(Crossover, EachStripSaysWhatItsOutputCarries) {
    const auto summary = editor::output_summary;
    EXPECT_EQ(summary(four_way(), 1), "below 120 Hz");
    EXPECT_EQ(summary(four_way(), 2), "120\u20131000 Hz");
    EXPECT_EQ(summary(four_way(), 3), "1\u20136 kHz");
    EXPECT_EQ(summary(four_way(), 4), "above 6 kHz");
    const Settings crossed = four_way().set(split2, 50);
    EXPECT_EQ(summary(crossed, 2), "splits overlap");
    EXPECT_EQ(summary(crossed, 3), "120\u20136000 Hz") << "split 1 still keeps the bass out";
}

TEST(Crossover, AToneShowsInTheColourOfTheBandThatCarriesIt) {
    Rig rig(four_way(), catalogue::crossover);
    const Rect plot = rig.plot();
    const auto pixel_at = [&](double hz) {
        const editor::Image image = rig.picture();
        return image.row(
            static_cast<int>(plot.y + 0.45 * plot.height))[static_cast<int>(x_of(hz, plot))];
    };
    const std::uint32_t before = pixel_at(2500);
    Tone tone{2500, -12};
    rig.wait(1, [&] {
        const std::vector<float> samples = tone.next(1600);
        rig.editor.add_audio({{samples, samples}, {samples, samples}});
    });
    const auto rise = [&](int shift) {
        return static_cast<int>((pixel_at(2500) >> shift) & 0xFF) -
               static_cast<int>((before >> shift) & 0xFF);
    };
    EXPECT_GT(rise(0), rise(16) + 20) << "band 3 is blue";
}

TEST(Split, ADragMovesTheNearestOneAndNothingElse) {
    Rig rig(four_way(), catalogue::crossover);
    const Rect plot = rig.plot();
    rig.drag(rig.model().handle(1), {x_of(500, plot) - x_of(1000, plot), -40});
    EXPECT_EQ(rig.settings, four_way().set(split2, 500));
    rig.drag(plot.at(0.99, 0.9), {x_of(3000, plot) - x_of(6000, plot), 0});
    EXPECT_EQ(rig.settings, four_way().set(split2, 500).set(split3, 3000));
}

TEST(Split, StaysInTheHandWhenItPassesAnother) {
    Rig rig(four_way(), catalogue::crossover);
    rig.drag(rig.model().handle(0), {x_of(9000, rig.plot()) - x_of(120, rig.plot()), 0});
    EXPECT_EQ(rig.settings, four_way().set(split1, 9000));
}

TEST(Split, EachOfThreeAtOneFrequencyCanBePicked) {
    Rig rig(four_way().set(split1, 1000).set(split3, 1000), catalogue::crossover);
    for (const int split : {0, 1, 2}) {
        rig.send(Input::Kind::move, rig.model().handle(split));
        EXPECT_EQ(rig.scene().hovered, (Widget{.kind = Kind::handle, .value = split}));
    }
}

TEST(Split, SurvivesTheHostTakingItAwayInADrag) {
    Rig rig(four_way(), catalogue::crossover);
    const Point from = rig.model().handle(2);
    rig.send(Input::Kind::press, from);
    rig.editor.set_control(bands, 2);
    rig.send(Input::Kind::move, {from.x + 20, from.y});
    rig.picture();
    rig.send(Input::Kind::release, from);
    EXPECT_EQ(rig.settings[split1], 120);
    EXPECT_TRUE(rig.grabbed.empty());
}

TEST(Split, TheWheelIsItsSlopeWhichIsEvenInLinearPhase) {
    Rig rig(four_way(), catalogue::crossover);
    rig.send(Input::Kind::wheel_up, rig.model().handle(2));
    EXPECT_EQ(rig.settings, four_way().set(order3, 5));

    Rig linear(rig.settings, catalogue::linear_crossover);
    EXPECT_EQ(editor::value_text(order3, linear.settings, FilterKind::linear_crossover),
              "36 dB/oct");
    linear.send(Input::Kind::wheel_up, linear.model().handle(2));
    EXPECT_EQ(linear.settings[order3], 8);
}

TEST(Split, ADoubleClickNeverDropsItToItsDefault) {
    Rig rig(Settings().set(bands, 2).set(split1, 2500).set(order1, 8), catalogue::crossover);
    rig.double_click(rig.model().handle(0));
    rig.double_click(rig.widget(Kind::field, order1).box.centre());
    rig.double_click(rig.widget(Kind::field, split1).box.centre());
    EXPECT_EQ(rig.writes, 0);
    EXPECT_TRUE(rig.editor.wants_keyboard());
}

TEST(Strips, TakeTypedFrequenciesSlopesAndDistances) {
    Rig rig({}, catalogue::crossover);
    rig.type_into(split2, U"2k5\n");
    rig.type_into(order2, U"48\n");
    rig.type_into(delay1, U"10 ms\n");
    EXPECT_EQ(rig.settings[split2], 2500);
    EXPECT_EQ(rig.settings[order2], 8);
    EXPECT_FLOAT_EQ(rig.settings[delay1], 10);
    rig.send(Input::Kind::wheel_up, rig.knob(delay1));
    EXPECT_FLOAT_EQ(rig.settings[delay1], 10.1F);
}

TEST(Strips, ThereIsOneForEachBandInUseAndOneForTheSum) {
    Rig rig({}, catalogue::crossover);
    EXPECT_EQ(rig.scene().layout.cards.size(), 4U);
    rig.click(rig.widget(Kind::choice, bands, 2).box.centre());
    EXPECT_EQ(rig.scene().layout.cards.size(), 3U);
    rig.editor.set_control(bands, 4);
    rig.picture();
    EXPECT_EQ(rig.scene().layout.cards.size(), 5U);
}

TEST(Strips, TheClientsNumberOfBandsCannotBeChanged) {
    editor::EditorSetup setup = editor::EditorSetup::of(catalogue::crossover);
    setup.controls.remove(bands);
    Rig rig({}, setup);
    rig.editor.set_control(bands, 4);
    rig.picture();
    EXPECT_EQ(rig.scene().layout.cards.size(), 5U);
    EXPECT_EQ(std::ranges::count(rig.scene().layout.widgets, bands, &Widget::id), 0);
}

TEST(Strips, EachMetersItsOwnBandAndHoldsAClipUntilItIsClicked) {
    Rig rig(four_way(), catalogue::crossover);
    const auto meter = [&](int band) { return rig.widget(Kind::output_meter, {}, band + 1).box; };
    const auto length = [&](int band) {
        return extent_of(rig.picture(), meter(band), palette::bands.at(band)).width;
    };
    const auto is_red = [&](int band) {
        return extent_of(rig.picture(), meter(band), palette::alarm).width > 0;
    };
    rig.editor.set_activity({.band_peaks = {0, 1.1, std::pow(10, -54.0 / 20), 0}});
    EXPECT_EQ(length(0) + length(3), 0);
    EXPECT_GT(length(1), 100);
    EXPECT_NEAR(length(2), length(1) * 42 / 96, 1);
    rig.wait(4);
    EXPECT_EQ(length(1), 0);
    EXPECT_TRUE(rig.editor.draw(0.03).empty());
    EXPECT_TRUE(is_red(1));
    EXPECT_FALSE(is_red(2));
    rig.click(meter(1).centre());
    EXPECT_FALSE(is_red(1));
}

TEST(Strips, HoveringExplainsEachWidgetInALineOfItsOwn) {
    Rig rig(four_way(), catalogue::crossover);
    std::set<std::string> hints;
    for (const Widget& each : rig.scene().layout.widgets) {
        rig.send(Input::Kind::move, each.box.centre());
        EXPECT_TRUE(hints.insert(hint(rig.scene())).second) << hint(rig.scene());
    }
    rig.send(Input::Kind::move, rig.model().handle(1));
    EXPECT_EQ(hint(rig.scene()), "Drag sideways for split 2; scroll for slope 2");
}

TEST(Crossover, AsksForALongerResolutionInBypassTooWhereTheBandsPlayOn) {
    Rig rig(Settings().set(resolution, 0).set(enabled, 0), catalogue::linear_crossover);
    ASSERT_EQ(rig.notices().size(), 2U);
    rig.click(rig.notices().back().fix.box.centre());
    EXPECT_EQ(rig.notices().size(), 1U);
    // What is left of 50 Hz in band 2: about -30 dB at 6 ms, and ideally -48 dB.
    EXPECT_LT(rig.model().graph().curve->bands()[1]->magnitude_db(50), -40);
}

TEST(Crossover, TheMixerStripShowsEachBandInUse) {
    std::vector<std::uint32_t> pixels(std::size_t{160} * 90);
    const editor::Image strip{pixels.data(), 160, 90, 160};
    const Settings settings = four_way().set(bands, 3);
    editor::draw_thumbnail(strip, settings, 48000, FilterKind::crossover);
    const auto drawn = [&](std::size_t band) {
        return pixels_coloured(strip, bounds(strip), palette::bands.at(band));
    };
    for (std::size_t band = 0; band < 3; ++band) {
        const Trace line =
            line_of(bounds(strip), 12, [&](double hz) { return band_db(settings, band, hz); });
        EXPECT_LT(worst_stray(drawn(band), line), 1) << band;
    }
    EXPECT_TRUE(drawn(3).empty());
}

} // namespace
} // namespace maxflat::test
