#include "editor/model/notices.hpp"
#include "editor/pixels.hpp"
#include "editor/rig.hpp"
#include "editor/tone.hpp"
#include "support/lv2_host.hpp"

#include <gtest/gtest.h>
#include <kiss_fftr.h>

#include <complex>
#include <random>
#include <set>

namespace maxflat::test {
namespace {

using editor::Rect;
using editor::Trace;
using editor::ValueAxis;
using enum ControlId;
namespace palette = editor::palette;

using Transfer = std::vector<std::complex<float>>;

Samples impulse_response(const Settings& settings, double rate_hz, const char* uri) {
    Samples impulse(1 << 18);
    impulse[0] = 1;
    return Lv2Host(uri, rate_hz).set(settings).process(impulse, 4096);
}

/// The FFT of the built plugin's impulse response.
Transfer measure(const Settings& settings, double rate_hz, const char* uri = catalogue::mono.uri) {
    const Samples output = impulse_response(settings, rate_hz, uri);
    const std::unique_ptr<kiss_fftr_state, decltype(&std::free)> plan(
        kiss_fftr_alloc(static_cast<int>(output.size()), 0, nullptr, nullptr), std::free);
    Transfer bins(output.size() / 2 + 1);
    kiss_fftr(plan.get(), output.data(), reinterpret_cast<kiss_fft_cpx*>(bins.data()));
    return bins;
}

/// Where `value(bin)` belongs in the plot, in pixels.
template <typename Value>
Trace measured_line(const Transfer& bins, double rate_hz, Rect plot, ValueAxis axis, Value value) {
    const double bin_hz = rate_hz / 2 / static_cast<double>(bins.size() - 1);
    Trace line;
    for (std::size_t i = 2; i + 1 < bins.size(); ++i) {
        const Point point{x_of(bin_hz * static_cast<double>(i), plot, rate_hz),
                          plot.y + plot.height * (axis.top - value(i)) / (8 * axis.step)};
        if (line.empty() || std::hypot(point.x - line.back().x, point.y - line.back().y) > 0.2) {
            line.push_back(point);
        }
    }
    return line;
}

Trace measured_curve(const Settings& settings, double rate_hz, Rect plot, ValueAxis axis,
                     const char* uri = catalogue::mono.uri) {
    const Transfer bins = measure(settings, rate_hz, uri);
    return measured_line(bins, rate_hz, plot, axis,
                         [&](std::size_t i) { return 20 * std::log10(std::abs(bins[i]) + 1e-12); });
}

/// The pixels in the core of the curve, which is 2.2 wide; the handle has the same colour.
std::vector<Point> curve_pixels(Rig& rig) {
    std::vector<Point> drawn = pixels_coloured(rig.picture(), rig.plot(), palette::curve, 24);
    editor::Model model = rig.model();
    const Point handle = model.handle();
    std::erase_if(drawn,
                  [&](Point at) { return std::hypot(at.x - handle.x, at.y - handle.y) < 7; });
    for (const editor::Notice& notice : notices(rig.scene(), model.graph())) {
        std::erase_if(drawn, [&](Point at) { return notice.box.contains(at); });
    }
    return drawn;
}

/// The points of the line, away from the plot's edges and the handle, with no pixel drawn nearby.
int points_left_out(const std::vector<Point>& drawn, const Trace& line, Rect plot,
                    double handle_x) {
    std::set<std::pair<int, int>> lit;
    for (const Point& pixel : drawn) {
        lit.emplace(static_cast<int>(pixel.x), static_cast<int>(pixel.y));
    }
    return static_cast<int>(std::ranges::count_if(line, [&](Point point) {
        const auto is_lit = [&](int dx, int dy) {
            return lit.contains(
                {static_cast<int>(point.x - 0.5) + dx, static_cast<int>(point.y - 0.5) + dy});
        };
        return plot.inset(1, 1).contains(point) && std::abs(point.x - handle_x) > 9 &&
               !is_lit(0, 0) && !is_lit(0, 1) && !is_lit(1, 0) && !is_lit(1, 1);
    }));
}

struct CurveCase {
    Settings settings;
    ValueAxis axis; ///< The top and the step that should be chosen.
    double rate_hz = 48000;
};

TEST(Curve, IsWithinAPixelOfTheMeasuredResponseOnAScaleThatSuitsIt) {
    const std::vector<CurveCase> cases{
        {Settings(), {12, 6}},
        {Settings().set(order, 2).set(resonance, 30).set(frequency, 300), {36, 12}},
        {Settings().set(Type::highpass).set(order, 32).set(frequency, 80), {12, 12}, 44100},
        {Settings().set(Family::elliptic).set(order, 7).set(rejection, 60), {12, 12}},
        {Settings().set(Type::bandpass).set(Family::chebyshev1).set(ripple, 3), {12, 6}},
        {Settings().set(Type::bandstop).set(order, 1).set(width, 0.05), {12, 6}},
        {Settings().set(Type::lowshelf).set(gain, 9), {12, 3}, 8000},
        {Settings().set(Type::highshelf).set(gain, -30).set(Family::bessel), {48, 12}},
        {Settings().set(Type::bandshelf).set(gain, 15).set(level, -3), {24, 6}, 96000},
        {Settings().set(Type::tilt).set(gain, 12).set(order, 1), {12, 3}},
        {Settings().set(Type::allpass).set(mix, 30), {12, 3}},
        {Settings().set(frequency, 15000).set(match, 1), {12, 6}},
    };
    for (const auto& [settings, axis, rate_hz] : cases) {
        SCOPED_TRACE(control(type).choices[static_cast<int>(settings.type())].symbol);
        Rig rig(settings, catalogue::mono, rate_hz);
        const Trace line = measured_curve(settings, rate_hz, rig.plot(), axis);
        const std::vector<Point> drawn = curve_pixels(rig);
        EXPECT_LT(worst_stray(drawn, line), 1);
        const double handle_x = x_of(settings[frequency], rig.plot(), rate_hz);
        EXPECT_EQ(points_left_out(drawn, line, rig.plot(), handle_x), 0);
    }
}

Settings random_linear_settings(std::mt19937& random, int index) {
    Settings settings;
    for (const ControlId id : {order, width, ripple, rejection, match, invert, mix}) {
        settings.set(id, value_at(control(id), static_cast<double>(random() % 100) / 99));
    }
    settings.set(type, index % 9).set(family, (index + index / 9) % 6).set(resolution, index % 6);
    settings.set(frequency, 40 << (random() % 9)).set(gain, -static_cast<double>(random() % 20));
    return settings.set(mix, index % 4 == 0 ? settings[mix] : 100);
}

TEST(Curve, OfTheLinearPluginIsTheMeasuredOneEvenWhereThatIsNotTheIdeal) {
    std::mt19937 random(14);
    int unresolved = 0;
    for (int index = 0; index < 27; ++index) {
        SCOPED_TRACE(index);
        const Settings settings = random_linear_settings(random, index);
        const double rate_hz = std::array{44100, 48000, 96000, 192000}[random() % 4];
        Rig rig(settings, catalogue::linear_mono, rate_hz);
        editor::Model model = rig.model();
        const editor::Graph& graph = model.graph();
        const Transfer bins = measure(settings, rate_hz, catalogue::linear_mono.uri);
        const double bin_hz = rate_hz / (1 << 18);
        double worst = 0;
        for (std::size_t i = 0; i < bins.size(); i += 1 + i / 100) {
            const double drawn = std::abs(graph.curve->at(bin_hz * static_cast<double>(i)));
            worst = std::max(worst, std::abs(drawn - std::abs(bins[i])));
        }
        EXPECT_LT(20 * std::log10(worst + 1e-20), -100);
        unresolved += graph.is_resolved ? 0 : 1;
    }
    EXPECT_GT(unresolved, 3);
}

TEST(Curve, OfTheLinearPluginIsDrawnAsMeasuredWithTheIdealFaintBehindIt) {
    const Settings settings =
        Settings().set(Type::highpass).set(order, 8).set(frequency, 60).set(resolution, 1);
    Rig rig(settings, catalogue::linear_mono);
    const Trace line =
        measured_curve(settings, 48000, rig.plot(), {12, 6}, catalogue::linear_mono.uri);
    const std::vector<Point> drawn = curve_pixels(rig);
    EXPECT_LT(worst_stray(drawn, line), 1);
    EXPECT_EQ(points_left_out(drawn, line, rig.plot(), x_of(60, rig.plot())), 0);
    // An eighth-order Butterworth is 28.2 dB down at two thirds of its cutoff.
    const Point ideal{x_of(40, rig.plot()), rig.plot().y + rig.plot().height * (12 + 28.2) / 48};
    EXPECT_GT(distance_to(line, ideal), 20);
    const Rect around{ideal.x - 1, ideal.y - 1, 2, 2};
    EXPECT_FALSE(pixels_coloured(rig.picture(), around, {0x6A5030}, 24).empty());
}

TEST(Curve, FollowsTheCutoffThatIsHeardWhileTheHandleStays) {
    Rig rig(Settings().set(lfo_depth, 2), catalogue::keyed);
    const auto stray_from = [&](double hz) {
        const Settings moved = Settings().set(frequency, hz);
        return worst_stray(curve_pixels(rig), measured_curve(moved, 48000, rig.plot(), {12, 6}));
    };
    rig.editor.set_activity({.octaves = -1.5, .right_octaves = -1.5, .lfo_hz = 1});
    EXPECT_LT(stray_from(353.55), 1);
    EXPECT_NEAR(rig.model().handle().x, x_of(1000, rig.plot()), 0.01);
    rig.wait(1);
    EXPECT_LT(stray_from(1000), 1) << "the filter has stopped";
    rig.editor.set_activity({.octaves = -1.5, .right_octaves = -1.5, .lfo_hz = 200});
    EXPECT_LT(stray_from(1000), 1) << "too fast to follow";
}

TEST(Impulse, IsWithinAPixelOfTheMeasuredOnAScaleThatShowsTheRinging) {
    const Settings settings = Settings().set(Type::highpass).set(order, 8).set(frequency, 100);
    Rig rig(settings, catalogue::linear_mono);
    rig.show(editor::Overlay::impulse);
    // Beside its middle tap a high-pass has about -2 * 100 / 48000, and rings for three cycles.
    ASSERT_EQ(rig.model().graph().impulse_scale, (editor::ImpulseScale{50, 0.005}));
    const Rect box = rig.scene().layout.impulse;
    const Samples taps = impulse_response(settings, 48000, catalogue::linear_mono.uri);
    Trace line;
    for (int i = -2400; i <= 2400; ++i) {
        line.push_back(box.at(0.5 + i / 4800.0, 0.5 - taps[4800 + i] / 0.01));
    }
    const auto drawn = pixels_coloured(rig.picture(), box, palette::overlay, 24);
    EXPECT_GT(drawn.size(), box.width / 2);
    EXPECT_LT(worst_stray(drawn, line), 1);
}

TEST(Curve, TheCheckSeesAnErrorOfAQuarterOfADecibel) {
    Rig rig;
    const Trace line = measured_curve(Settings().set(level, 0.25), 48000, rig.plot(), {12, 6});
    EXPECT_GT(worst_stray(curve_pixels(rig), line), 1);
    EXPECT_GT(points_left_out(curve_pixels(rig), line, rig.plot(), 0), 0);
}

TEST(Overlay, PhaseAndDelayAreWithinAPixelOfTheMeasured) {
    const Settings settings = Settings().set(order, 8).set(frequency, 300);
    const Transfer bins = measure(settings, 48000);
    Rig rig(settings);
    const auto drawn = [&] {
        return pixels_coloured(rig.picture(), rig.plot(), palette::overlay, 24);
    };
    rig.show(editor::Overlay::phase);
    const auto degrees = [&](std::size_t i) { return std::arg(bins[i]) * 180 / std::numbers::pi; };
    EXPECT_LT(worst_stray(drawn(), measured_line(bins, 48000, rig.plot(), {180, 45}, degrees)), 1);
    rig.show(editor::Overlay::delay);
    const auto ms = [&](std::size_t i) {
        return std::arg(bins[i - 1] / bins[i + 1]) / (4 * std::numbers::pi * 48 / (1 << 18));
    };
    EXPECT_LT(worst_stray(drawn(), measured_line(bins, 48000, rig.plot(), {8, 1}, ms)), 1);
    rig.show(editor::Overlay::delay);
    EXPECT_TRUE(drawn().empty());
}

TEST(Overlay, ItsNumbersAndTheSpectrumsAreInSeparateColumns) {
    for (const auto overlay : {editor::Overlay::phase, editor::Overlay::delay}) {
        Rig rig;
        rig.editor.resize(1720, 1040, 2);
        rig.show(overlay);
        const editor::Image image = rig.picture();
        const Rect plot = rig.plot();
        const Rect margin{2 * plot.right(), 2 * plot.y,
                          2 * (rig.scene().layout.meter.x - plot.right()), 2 * plot.height};
        const auto violet = pixels_coloured(image, margin, palette::overlay, 8);
        const auto blue = pixels_coloured(image, margin, {0x4797C4}, 8);
        ASSERT_FALSE(violet.empty() || blue.empty());
        EXPECT_LT(std::ranges::max(violet, {}, &Point::x).x,
                  std::ranges::min(blue, {}, &Point::x).x);
    }
}

int redraws_while_playing(Rig& rig, Tone tone, int frames) {
    int redraws = 0;
    for (int frame = 0; frame < frames; ++frame) {
        const Samples samples = tone.next(4800);
        rig.editor.add_audio({{samples, samples}, {samples, samples}});
        redraws += rig.editor.draw(0.1).empty() ? 0 : 1;
    }
    return redraws;
}

TEST(Picture, AToneStandsAtItsFrequencyAndLevel) {
    for (const double hz : {30, 440, 9000}) {
        Rig rig;
        redraws_while_playing(rig, {hz, -40}, 12);
        const Summit summit = find_summit(rig.picture(), rig.plot()).value();
        EXPECT_NEAR(x_of(summit.hz, rig.plot()), x_of(hz, rig.plot()), 1);
        EXPECT_NEAR(summit.dbfs, -40, 0.5);
    }
}

TEST(Picture, IsNotRedrawnOnSilence) {
    Rig rig;
    const Tone silence{0, 0};
    EXPECT_EQ(redraws_while_playing(rig, silence, 10), 1);
    EXPECT_GT(redraws_while_playing(rig, {440, -6}, 5), 3);
    EXPECT_GT(redraws_while_playing(rig, silence, 40), 3);
    rig.editor.set_control(frequency, 1000);
    EXPECT_EQ(redraws_while_playing(rig, silence, 10), 0);
}

TEST(Picture, AClickOnThePeakPutsTheClipLightOut) {
    Rig rig;
    const auto is_red = [&] {
        return !pixels_coloured(rig.picture(), rig.scene().layout.window, palette::alarm).empty();
    };
    redraws_while_playing(rig, {440, -0.1}, 1);
    EXPECT_FALSE(is_red());
    redraws_while_playing(rig, {440, 0.1}, 1);
    EXPECT_TRUE(is_red());
    rig.click(rig.widget(Widget::Kind::peak).box.centre());
    EXPECT_FALSE(is_red());
}

TEST(Picture, AControlWithNoEffectIsDimmed) {
    Rig rig;
    const auto is_lit = [&](ControlId id) {
        const Rect box = rig.widget(Widget::Kind::knob, id).box;
        return !pixels_coloured(rig.picture(), box, palette::curve).empty();
    };
    EXPECT_TRUE(is_lit(resonance));
    EXPECT_FALSE(is_lit(width));
    rig.editor.set_control(type, static_cast<float>(Type::bandpass));
    EXPECT_FALSE(is_lit(resonance));
    EXPECT_TRUE(is_lit(width));
}

/// A screen that is given only the rows that each draw() reports.
class Screen {
public:
    void update(editor::Editor& editor) {
        const editor::PixelRows rows = editor.draw(0);
        const editor::Image image = editor.image();
        pixels.resize(copy_of(image).size());
        std::copy(image.row(rows.first), image.row(rows.end),
                  pixels.begin() + (image.row(rows.first) - image.pixels));
    }

    std::vector<std::uint32_t> pixels;
};

/// So nothing is drawn outside its own box, and no change goes unreported.
TEST(Picture, PaintingInPartsEqualsPaintingAfresh) {
    for (const auto& [columns, rows, scale, plugin] :
         {std::tuple{860, 520, 1.0, catalogue::linear_stereo},
          {700, 440, 1.0, catalogue::keyed},
          {1171, 655, 1.35, catalogue::keyed},
          {700, 440, 1.0, catalogue::linear_crossover},
          {1171, 655, 1.35, catalogue::crossover},
          {1, 1, 2.0, catalogue::mono}}) {
        Rig rig(Settings().set(lfo_depth, 1), plugin);
        Screen screen;
        rig.editor.resize(columns, rows, scale);
        double cycles = 0;
        for (const Widget& each : std::vector(rig.scene().layout.widgets)) {
            rig.drag(each.kind == Widget::Kind::modulation_button ? Point{} : each.box.centre(),
                     {0, -37});
            screen.update(rig.editor);
            cycles += 0.13;
            rig.editor.set_activity(
                {.lfo_cycles = cycles, .envelope = std::fmod(cycles, 1), .band_peaks = {cycles}});
            screen.update(rig.editor);
            rig.type(U"\x1b");
            screen.update(rig.editor);
        }
        rig.type_into(plugin.has(split1) ? split1 : frequency, U"WWWWWWWWWWWWWWWWWWWW\n");
        screen.update(rig.editor);
        rig.type(U"\x1b");
        screen.update(rig.editor);
        rig.editor.resize(columns, rows, scale);
        EXPECT_TRUE(screen.pixels == copy_of(rig.picture())) << columns << " by " << rows;
    }
}

bool overlap(Rect a, Rect b) {
    return a.x < b.right() && b.x < a.right() && a.y < b.bottom() && b.y < a.bottom();
}

void expect_tidy(const editor::Layout& layout) {
    std::vector<Rect> boxes{layout.title, layout.type_name, layout.readout, layout.graph,
                            layout.hint};
    for (const Widget& each : layout.widgets) {
        boxes.push_back(each.box);
    }
    for (const editor::Label& each : layout.labels) {
        boxes.push_back(each.box);
    }
    for (const Rect& box : boxes) {
        EXPECT_TRUE(box.x >= 0 && box.right() <= layout.window.width &&
                    box.bottom() <= layout.window.height);
        EXPECT_EQ(std::ranges::count_if(boxes, [&](Rect other) { return overlap(box, other); }), 1);
    }
    EXPECT_GT(layout.plot.height, 100);
}

TEST(Layout, NothingOverlapsOrLeavesTheWindow) {
    for (const editor::Size size : {editor::minimum_size, editor::default_size, {2560, 1400}}) {
        for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
            const auto setup = editor::EditorSetup::of(plugin);
            expect_tidy({size, setup, {.bands = 2}});
            expect_tidy({size,
                         setup,
                         {setup.has(lfo_depth), setup.kind == FilterKind::linear_phase,
                          !is_linear(setup.kind), 4}});
            EXPECT_GT(editor::Layout(size, setup).graph.height,
                      size.height * (is_crossover(setup.kind) ? 0.44 : 0.5));
        }
    }
}

} // namespace
} // namespace maxflat::test
