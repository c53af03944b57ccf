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

    bool shows_handle_at(UiHost& host, double hz, editor::Rect plot) {
        return idles_until(host, [&] {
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

    Desktop desktop;
    xcb_window_t parent = desktop.new_window();
    editor::Layout layout{editor::default_size, 2};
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
    EXPECT_EQ(size_hints(UiHost({.parent = parent}).window()), (Sizes{860, 480, 700, 400}));
    desktop.set_resources("Xcursor.size:\t24\nXft.dpi:\t144\n");
    EXPECT_EQ(size_hints(UiHost({.parent = parent}).window()), (Sizes{1290, 720, 1050, 600}));
    EXPECT_EQ(size_hints(UiHost({.parent = parent, .scale = 2}).window()),
              (Sizes{1720, 960, 1400, 800}));
}

TEST_F(Window, FollowsAResize) {
    UiHost host({.parent = parent});
    Desktop::xdotool({"windowsize", std::to_string(host.window()), "1200", "700"});
    EXPECT_TRUE(shows_handle_at(host, 1000, editor::Layout({1200, 700}, 2).plot));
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
    const Widget knob = widget_in(layout, Widget::Kind::knob, ControlId::frequency);
    Desktop::click(host.window(), value_box(knob).centre());
    ASSERT_TRUE(idles_until(host, [&] { return desktop.focus() == host.window(); }));
    Desktop::xdotool({"key", "A", "numbersign", "x", "BackSpace", "KP_3", "KP_Enter"});
    ASSERT_TRUE(idles_until(host, [&] { return desktop.focus() == parent; }));
    EXPECT_NEAR(host.plugin.control("frequency"), 233.08, 0.01);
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

TEST_F(Window, OutlivesTheServer) {
    UiHost host({.parent = parent});
    desktop.stop();
    EXPECT_EQ(host.idle(), 1);
    EXPECT_FALSE(UiHost({.parent = parent}).is_open());
}

/// glibc counts the freed blocks in a thread's cache as in use, so that must be equally full.
void fill_malloc_cache() {
    std::vector<std::vector<char>> blocks;
    for (std::size_t size = 24; size <= 1032; size += 16) {
        blocks.insert(blocks.end(), 8, std::vector<char>(size));
    }
}

std::size_t heap_bytes() {
    fill_malloc_cache();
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
    const std::size_t bytes = heap_bytes();
    const std::ptrdiff_t files = open_files();
    open_and_close(100);
    RecordProperty("growth_bytes", static_cast<int>(heap_bytes() - bytes));
    EXPECT_LT(heap_bytes(), bytes + 100) << "a byte each time";
    EXPECT_EQ(open_files(), files);
}

} // namespace
} // namespace maxflat::test
