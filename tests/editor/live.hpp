// A fixture for testing a program that shows the editor while it filters on a real JACK server.
#pragma once

#include "editor/desktop.hpp"
#include "editor/pixels.hpp"
#include "editor/rig.hpp"
#include "editor/tone.hpp"
#include "standalone/live_client.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {

/// A program that shows the editor while it filters on a real JACK server.
class Live : public testing::Test {
protected:
    /// The program finds the presets that are on `lv2_path`.
    explicit Live(const std::string& lv2_path = "") : home(lv2_path) {}

    /// Against the handle's place for a filter with no resonance, on a scale from +12 to -36 dB.
    bool shows_handle_at(double hz) {
        return eventually([&] {
            const auto handle = desktop.screenshot(window).find_handle();
            return handle && std::abs(handle->x - x_of(hz, plot)) < 1 &&
                   std::abs(handle->y - y_of(-3.01)) < 1;
        });
    }

    /// From the defaults, two octaves down and 6 dB up.
    void expect_a_drag_to_change_the_sound() {
        ASSERT_TRUE(shows_handle_at(1000));
        EXPECT_NEAR(probe.gain_db(1000), -3.01, 0.01);
        Desktop::drag(window, {x_of(1000, plot), y_of(-3.01)}, {x_of(250, plot), y_of(2.99)});
        // A pixel is 1 % in frequency, which on this slope is 0.35 dB.
        EXPECT_TRUE(eventually([&] { return std::abs(probe.gain_db(250) - 2.99) < 0.5; }));
        EXPECT_NEAR(probe.gain_db(4000), butterworth_db(4000, 250), 0.5);
    }

    void expect_a_tone_in_the_analyser() {
        probe.loop(Tone{200, -40}.next(240));
        EXPECT_TRUE(eventually([&] {
            const auto summit = find_summit(desktop.screenshot(window).image(), plot);
            return summit && std::abs(summit->hz - 200) < 2 && std::abs(summit->dbfs + 40) < 0.5;
        }));
    }

    /// For three bands split at 200 Hz and 2 kHz, with the probe listening to band 1.
    void expect_a_crossover_to_meter_and_to_follow_a_drag() {
        const editor::Layout layout(editor::default_size,
                                    editor::EditorSetup::of(catalogue::crossover));
        const auto meter_dbfs = [&](int band) {
            const editor::Rect box = widget_in(layout, Widget::Kind::output_meter, {}, band).box;
            Screenshot shot = desktop.screenshot(window);
            const double length =
                extent_of(shot.image(), box, editor::palette::bands.at(band - 1)).width;
            return 96 * length / (box.width - 11) - 96;
        };
        // Half of it goes to each of the upper bands, and band 1 is 80 dB down.
        probe.loop(Tone{2000, -24}.next(240));
        EXPECT_TRUE(eventually([&] {
            return std::abs(meter_dbfs(2) + 30) < 1 && std::abs(meter_dbfs(3) + 30) < 1 &&
                   meter_dbfs(1) == -96;
        }));

        EXPECT_NEAR(probe.gain_db(200), -6.02, 0.01);
        const double y = layout.plot.centre().y;
        Desktop::drag(window, {x_of(200, layout.plot), y}, {x_of(800, layout.plot), y});
        EXPECT_TRUE(eventually([&] { return std::abs(probe.gain_db(800) + 6.02) < 0.3; }));
    }

    [[nodiscard]] double y_of(double db) const { return plot.y + plot.height * (12 - db) / 48; }

    Home home;
    Desktop desktop;
    JackServer server;
    JackProbe probe{server.name()};
    editor::Rect plot = stereo_layout().plot;
    xcb_window_t window = XCB_NONE;
};

} // namespace maxflat::test
