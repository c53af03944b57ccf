// The built LV2 editor on a real X server.
#include "editor/pixels.hpp"
#include "editor/rig.hpp"
#include "editor/tone.hpp"
#include "editor/ui_host.hpp"

#include <gtest/gtest.h>
#include <malloc.h>
#include <xcb/xcb_icccm.h>

#include <filesystem>

// NOLINTNEXTLINE(*-reserved-identifier,readability-identifier-naming): the sanitizers' own.
extern "C" [[gnu::weak]] std::size_t __sanitizer_get_current_allocated_bytes();

namespace maxflat::test {
namespace {

class Window : public testing::Test {
protected:
    template <typename Condition>
    static bool idles_until(UiHost& host, Condition condition) {
        return eventually([&] { return host.idle() == 0 && condition(); });
    }

    /// The plugin runs meanwhile only if it is given a block.
    bool shows_handle_at(UiHost& host, double hz, editor::Rect plot, const Samples& block = {}) {
        return idles_until(host, [&] {
            if (!block.empty()) {
                host.play(block);
            }
            const auto handle = desktop.screenshot(host.window()).find_handle();
            return handle && std::abs(handle->x - x_of(hz, plot)) < 1;
        });
    }

    /// The base width and height, then the least.
    std::array<int, 4> size_hints(xcb_window_t window) {
        xcb_size_hints_t hints{};
        xcb_icccm_get_wm_normal_hints_reply(
            desktop.x(), xcb_icccm_get_wm_normal_hints(desktop.x(), window), &hints, nullptr);
        return {hints.base_width, hints.base_height, hints.min_width, hints.min_height};
    }

    void start_typing(UiHost& host, ControlId id) {
        Desktop::click(host.window(),
                       value_box(widget_in(layout, Widget::Kind::knob, id)).centre());
        ASSERT_TRUE(idles_until(host, [&] { return desktop.focus() == host.window(); }));
    }

    Desktop desktop;
    xcb_window_t parent = desktop.new_window();
    editor::Layout layout = stereo_layout();
};

TEST_F(Window, OpeningAndTheHostsValuesWriteNoPort) {
    UiHost host({.parent = parent});
    host.set("frequency", 200);
    EXPECT_EQ(host.atom_writes, 0);
    EXPECT_TRUE(shows_handle_at(host, 200, layout.plot));
    EXPECT_EQ(host.control_writes, 0);
    EXPECT_TRUE(host.touches.empty());
}

TEST_F(Window, HasItsSizesAtOnceByTheHostsScaleOrElseTheDesktops) {
    using Sizes = std::array<int, 4>;
    EXPECT_EQ(size_hints(UiHost({.parent = parent}).window()), (Sizes{860, 520, 700, 440}));
    desktop.set_resources("Xcursor.size:\t24\nXft.dpi:\t144\n");
    EXPECT_EQ(size_hints(UiHost({.parent = parent}).window()), (Sizes{1290, 780, 1050, 660}));
    EXPECT_EQ(size_hints(UiHost({.parent = parent, .scale = 2}).window()),
              (Sizes{1720, 1040, 1400, 880}));
}

TEST_F(Window, FollowsAResize) {
    UiHost host({.parent = parent});
    Desktop::xdotool({"windowsize", std::to_string(host.window()), "1200", "700"});
    EXPECT_TRUE(shows_handle_at(host, 1000, stereo_layout({1200, 700}).plot));
}

TEST_F(Window, ADragAtScaleTwoWritesTheMonoPluginsPortInsideATouch) {
    UiHost host({.plugin = "urn:maxflat:mono", .parent = parent, .scale = 2});
    const Point knob = widget_in(layout, Widget::Kind::knob, ControlId::level).box.centre();
    Desktop::drag(host.window(), {2 * knob.x, 2 * knob.y}, {2 * knob.x, 2 * (knob.y - 55)});
    const std::vector<bool>& touches = host.touches[host.plugin.index("level")];
    ASSERT_TRUE(idles_until(host, [&] { return touches == std::vector{true, false}; }));
    EXPECT_EQ(host.plugin.control("level"), 12);
}

TEST_F(Window, TakesTheWheel) {
    UiHost host({.parent = parent});
    Desktop::click(host.window(), layout.plot.centre(), 5);
    EXPECT_TRUE(idles_until(host, [&] { return host.plugin.control("order") == 3; }));
}

TEST_F(Window, BorrowsTheKeyboardOnlyWhileAValueIsTyped) {
    UiHost host({.parent = parent});
    xcb_set_input_focus(desktop.x(), XCB_INPUT_FOCUS_NONE, parent, XCB_CURRENT_TIME);
    desktop.sync();
    start_typing(host, ControlId::frequency);
    Desktop::xdotool({"key", "A", "numbersign", "x", "BackSpace", "KP_3", "KP_Enter"});
    ASSERT_TRUE(idles_until(host, [&] { return desktop.focus() == parent; }));
    EXPECT_NEAR(host.plugin.control("frequency"), 233.08, 0.01);
}

/// Key codes, by what is on the key in the United States.
namespace key {
constexpr std::uint8_t escape = 9;
constexpr std::uint8_t one = 10;
constexpr std::uint8_t five = 14;
constexpr std::uint8_t enter = 36;
constexpr std::uint8_t ctrl = 37;
constexpr std::uint8_t shift = Desktop::shift_key;
constexpr std::uint8_t v = 55;
constexpr std::uint8_t m = 58;
constexpr std::uint8_t period = 60;
constexpr std::uint8_t slash = 61;
constexpr std::uint8_t equals = 21;
constexpr std::uint8_t f1 = 67;
constexpr std::uint8_t num_lock = 77;
constexpr std::uint8_t next_layout = 78;
constexpr std::uint8_t pad_five = 84;
constexpr std::uint8_t pad_one = 87;
constexpr std::uint8_t pad_mark = 91;
constexpr std::uint8_t left = 113;
constexpr std::uint8_t page_down = 117;
} // namespace key

struct Typing {
    std::string layouts;
    std::string variants;
    std::vector<std::vector<std::uint8_t>> chords;
};

TEST_F(Window, ReadsOneAndAHalfOnEveryKeyboard) {
    using namespace key;
    const std::vector<Typing> cases{
        {"fr", "oss", {{pad_one}, {pad_mark}, {pad_five}}},
        {"fr", "oss", {{num_lock}, {pad_one}, {pad_mark}, {pad_five}, {num_lock}}},
        {"fr", "latin9", {{num_lock}, {pad_one}, {pad_mark}, {pad_five}, {num_lock}}},
        {"fr", "", {{shift, one}, {m}, {shift, five}}},
        {"de", "", {{pad_one}, {pad_mark}, {f1}, {pad_five}}},
        {"us,ru", "", {{next_layout}, {one}, {slash}, {five}, {next_layout}}},
        {"us,fr", "", {{one}, {next_layout}, {m}, {shift, five}, {next_layout}}},
        {"ir", "", {{one}, {period}, {five}}},
        {"us", "", {{one}, {five}, {left}, {period}}},
    };
    UiHost host({.parent = parent});
    for (const auto& [layouts, variants, chords] : cases) {
        host.set("gain", 0);
        desktop.set_keyboard(layouts, variants);
        start_typing(host, ControlId::gain);
        for (const auto& chord : chords) {
            desktop.press(chord);
        }
        desktop.press({enter});
        desktop.press({escape});
        ASSERT_TRUE(idles_until(host, [&] { return desktop.focus() != host.window(); }));
        EXPECT_EQ(host.plugin.control("gain"), 1.5) << layouts << ' ' << variants;
        Desktop::click(host.window(), layout.title.centre()); // The next is no double click.
    }
}

TEST_F(Window, AKeyThatIsNotUnderstoodNeverMakesFifteenOfIt) {
    using namespace key;
    const std::vector<Typing> cases{
        {"us,ru", "", {{one}, {next_layout}, {period}, {next_layout}, {five}}},
        {"de", "", {{one}, {five}, {equals}, {five}}}, // A dead key that makes nothing of a 5.
        {"us", "", {{one}, {ctrl, v}, {five}}},
        {"us", "", {{one}, {page_down}, {five}}},
    };
    UiHost host({.parent = parent});
    for (const auto& [layouts, variants, chords] : cases) {
        desktop.set_keyboard(layouts, variants);
        start_typing(host, ControlId::gain);
        for (const auto& chord : chords) {
            desktop.press(chord);
        }
        desktop.press({enter});
        EXPECT_TRUE(idles_until(host, [&] {
            Screenshot shot = desktop.screenshot(host.window());
            return !pixels_coloured(shot.image(), layout.hint, editor::palette::alarm, 40).empty();
        })) << layouts;
        desktop.press({escape});
        ASSERT_TRUE(idles_until(host, [&] { return desktop.focus() != host.window(); }));
        EXPECT_EQ(host.control_writes, 0) << layouts;
        Desktop::click(host.window(), layout.title.centre());
    }
}

TEST_F(Window, EndsUpShowingWhatIsHeardWhenTheHostDropsADrag) {
    UiHost host({.parent = parent, .writes = Writes::dropped});
    const double y = layout.plot.bottom() - 10;
    Desktop::drag(host.window(), {x_of(1000, layout.plot), y}, {x_of(7070, layout.plot), y});
    EXPECT_TRUE(idles_until(host, [&] {
        const auto handle = desktop.screenshot(host.window()).find_handle();
        return handle && handle->x > x_of(6900, layout.plot);
    }));
    const int writes = host.control_writes;
    EXPECT_TRUE(shows_handle_at(host, 1000, layout.plot, Samples(512)));
    EXPECT_EQ(host.control_writes, writes);
}

TEST_F(Window, TheCurveIsWhereThePluginsLfoHasTakenIt) {
    UiHost host({.parent = parent});
    host.set("lfo_shape", static_cast<float>(LfoShape::square));
    host.set("lfo_rate", 0.01F);
    host.set("lfo_depth", -2);
    const auto setup = editor::EditorSetup::of(catalogue::stereo);
    const editor::Rect plot = editor::Layout(editor::default_size, setup, {true}).plot;
    // An octave above its cutoff it is 24.1 dB down.
    const editor::Rect spot{x_of(500, plot) - 1, plot.y + plot.height * 36.1 / 48 - 1, 2, 2};
    EXPECT_TRUE(idles_until(host, [&] {
        host.play(Samples(512));
        Screenshot shot = desktop.screenshot(host.window());
        return !pixels_coloured(shot.image(), spot, editor::palette::curve).empty();
    }));
    EXPECT_TRUE(shows_handle_at(host, 1000, plot, Samples(512)));
}

TEST_F(Window, ShowsThePluginsOutputInTheAnalyser) {
    UiHost host({.parent = parent});
    Tone tone{1000, -40};
    EXPECT_TRUE(idles_until(host, [&] {
        host.play(tone.next(4800));
        const auto summit = find_summit(desktop.screenshot(host.window()).image(), layout.plot);
        return summit && std::abs(summit->hz - 1000) < 10 && std::abs(summit->dbfs + 43.01) < 0.5;
    }));
}

TEST_F(Window, AsksForAudioOnlyWhileItIsOnScreen) {
    xcb_unmap_window(desktop.x(), parent);
    desktop.sync();
    UiHost host({.parent = parent});
    EXPECT_EQ(host.idle(), 0);
    EXPECT_EQ(host.atom_writes, 0);
    xcb_map_window(desktop.x(), parent);
    desktop.sync();
    EXPECT_TRUE(idles_until(host, [&] { return host.atom_writes == 2; }));
}

TEST_F(Window, StandsAloneWithNoParentAndNoUrids) {
    UiHost host({.urids = false});
    for (int round = 0; round < 2; ++round) {
        host.show(true);
        ASSERT_TRUE(shows_handle_at(host, 1000, layout.plot));
        desktop.ask_to_close(host.window());
        EXPECT_EQ(host.idle(), 1);
        host.show(false);
    }
    EXPECT_EQ(host.atom_writes, 0);
}

TEST_F(Window, TwoAtOnceKeepApart) {
    const xcb_window_t other = desktop.new_window();
    Desktop::xdotool({"windowmove", std::to_string(other), "900", "0"});
    std::optional<UiHost> first(UiOptions{.parent = parent});
    UiHost second({.plugin = "urn:maxflat:mono", .parent = other});
    first->set("frequency", 100);
    second.set("frequency", 5000);
    EXPECT_TRUE(shows_handle_at(*first, 100, layout.plot));
    EXPECT_TRUE(shows_handle_at(second, 5000, layout.plot));
    first.reset();
    second.set("frequency", 300);
    EXPECT_TRUE(shows_handle_at(second, 300, layout.plot));
}

TEST_F(Window, OutlivesItsParentAndLetsGoOfADrag) {
    UiHost host({.parent = parent});
    Desktop::point_at(host.window(), layout.plot.centre());
    Desktop::xdotool({"mousedown", "1"});
    const std::vector<bool>& touches = host.touches[host.plugin.index("frequency")];
    ASSERT_TRUE(idles_until(host, [&] { return touches == std::vector{true}; }));
    xcb_destroy_window(desktop.x(), parent);
    desktop.sync();
    host.set("frequency", 200);
    EXPECT_EQ(host.idle(), 1);
    EXPECT_EQ(host.idle(), 1);
    EXPECT_EQ(touches, (std::vector{true, false}));
    EXPECT_FALSE(UiHost({.parent = parent}).is_open());
}

TEST_F(Window, LetsGoOfADragAsSoonAsItIsHidden) {
    UiHost host({});
    host.show(true);
    ASSERT_TRUE(shows_handle_at(host, 1000, layout.plot));
    Desktop::point_at(host.window(), layout.plot.centre());
    Desktop::xdotool({"mousedown", "1"});
    const std::vector<bool>& touches = host.touches[host.plugin.index("frequency")];
    ASSERT_TRUE(idles_until(host, [&] { return touches == std::vector{true}; }));
    host.show(false);
    EXPECT_EQ(touches, (std::vector{true, false}));
}

TEST_F(Window, OutlivesTheServer) {
    UiHost host({.parent = parent});
    desktop.stop();
    EXPECT_EQ(host.idle(), 1);
    EXPECT_FALSE(UiHost({.parent = parent}).is_open());
}

/// glibc counts the freed blocks in a thread's cache as in use, so meson.build turns that off.
std::size_t heap_bytes() {
    return __sanitizer_get_current_allocated_bytes != nullptr
               ? __sanitizer_get_current_allocated_bytes()
               : mallinfo2().uordblks + mallinfo2().hblkhd;
}

std::ptrdiff_t open_files() {
    return std::distance(std::filesystem::directory_iterator("/proc/self/fd"), {});
}

TEST_F(Window, OpensAndClosesAHundredTimesWithoutGrowing) {
    const auto open_and_close = [&](int times) {
        for (int time = 0; time < times; ++time) {
            const xcb_window_t frame = desktop.new_window();
            UiHost host({.parent = frame});
            ASSERT_EQ(host.idle(), 0);
            if (time % 2 == 0) {
                host.play(Tone{440, -6}.next(512));
                ASSERT_EQ(host.idle(), 0);
            }
            xcb_destroy_window(desktop.x(), frame);
            desktop.sync();
        }
    };
    open_and_close(10); // The font caches fill.
    const std::ptrdiff_t files = open_files();
    // A cache may still take a late entry, but a leak grows in every round.
    constexpr long a_byte_each_time = 100;
    long growth = a_byte_each_time;
    for (int round = 0; round < 3 && growth >= a_byte_each_time; ++round) {
        const std::size_t bytes = heap_bytes();
        open_and_close(100);
        growth = static_cast<long>(heap_bytes() - bytes);
    }
    RecordProperty("growth_bytes", static_cast<int>(growth));
    EXPECT_LT(growth, a_byte_each_time);
    EXPECT_EQ(open_files(), files);
}

} // namespace
} // namespace maxflat::test
