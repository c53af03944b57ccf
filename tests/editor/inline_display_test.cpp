#include "editor/pixels.hpp"
#include "lv2/inline_display.hpp"
#include "support/lv2_host.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>
#include <thread>

namespace maxflat::test {
namespace {

using editor::Image;

class MixerStrip : public testing::Test {
protected:
    Image render(std::uint32_t width, std::uint32_t max_height) {
        return render(host, width, max_height);
    }

    static Image render(const Lv2Host& shown, std::uint32_t width, std::uint32_t max_height) {
        const auto* const display =
            static_cast<const lv2::idisp::Interface*>(lilv_instance_get_extension_data(
                shown.instance(), "http://harrisonconsoles.com/lv2/inlinedisplay#interface"));
        const lv2::idisp::Surface* const surface =
            display->render(lilv_instance_get_handle(shown.instance()), width, max_height);
        return surface == nullptr ? Image{}
                                  : Image{reinterpret_cast<std::uint32_t*>(surface->data),
                                          surface->width, surface->height, surface->stride / 4};
    }

    std::vector<editor::Point> curve() {
        return pixels_coloured(render(box_width, 400), box, editor::palette::curve);
    }

    void run() { host.process(Samples(16)); }

    static constexpr std::uint32_t box_width = 160;
    static constexpr editor::Rect box{0, 0, box_width, 90};

    int requests = 0;
    lv2::idisp::QueueDraw queue{&requests, [](void* count) { ++*static_cast<int*>(count); }};
    LV2_Feature feature{"http://harrisonconsoles.com/lv2/inlinedisplay#queue_draw", &queue};
    Lv2Host host{"urn:maxflat:mono", 48000, {.extra_features = {&feature}}};
};

TEST_F(MixerStrip, AsksForARedrawAtFirstAndThenOnlyAfterAChange) {
    run();
    run();
    EXPECT_EQ(requests, 1);
    host.set("frequency", 200);
    run();
    run();
    EXPECT_EQ(requests, 2);
}

TEST_F(MixerStrip, ShowsTheResponseOfThePresentSetting) {
    host.set("frequency", 200).set("order", 1);
    run();
    const std::vector<editor::Point> drawn = curve();
    ASSERT_GT(drawn.size(), 80U);
    for (const editor::Point& pixel : drawn) {
        const auto warped = [](double hz) { return std::tan(std::numbers::pi * hz / 48000); };
        const double db =
            -10 * std::log10(1 + std::pow(warped(hz_at(pixel.x, box)) / warped(200), 2));
        EXPECT_NEAR(pixel.y, box.height * (12 - db) / 48, 1) << pixel.x;
    }
}

TEST_F(MixerStrip, ShowsThatAShortResolutionBluntsALinearPluginsBassCut) {
    const auto picture = [](const char* uri, int resolution) {
        Lv2Host shown(uri);
        shown.set(Settings()
                      .set(Type::highpass)
                      .set(ControlId::frequency, 50)
                      .set(ControlId::resolution, resolution));
        shown.run(0);
        return copy_of(render(shown, box_width, 400));
    };
    EXPECT_NE(picture("urn:maxflat:linear-mono", 0), picture("urn:maxflat:linear-mono", 7));
}

TEST_F(MixerStrip, ShowsACrossoversBandsAsTheirNumberChanges) {
    for (const char* uri : {"urn:maxflat:crossover", "urn:maxflat:linear-crossover"}) {
        Lv2Host shown(uri);
        for (const std::size_t count : {2, 4}) {
            shown.set("bands", static_cast<float>(count)).run(0);
            const Image image = render(shown, box_width, 400);
            EXPECT_EQ(std::ranges::count_if(editor::palette::bands,
                                            [&](editor::Colour colour) {
                                                return !pixels_coloured(image, box, colour).empty();
                                            }),
                      count);
        }
    }
}

TEST_F(MixerStrip, ShowsTheRangeOfASweep) {
    run();
    const auto still = copy_of(render(box_width, 400));
    host.set("lfo_depth", 2);
    run();
    EXPECT_NE(copy_of(render(box_width, 400)), still);
}

TEST_F(MixerStrip, TurnsGreyInBypass) {
    host.set("enabled", 0);
    run();
    EXPECT_TRUE(curve().empty());
    EXPECT_GT(pixels_coloured(render(box_width, 400), box, editor::palette::label).size(), 80U);
}

TEST_F(MixerStrip, FitsAnySizeAndIsOpaque) {
    EXPECT_EQ(render(0, 50).pixels, nullptr);
    EXPECT_EQ(render(50, 0).pixels, nullptr);
    for (const auto& [width, max_height] : {std::pair{1, 1}, {2, 500}, {71, 13}, {300, 300}}) {
        const Image image = render(width, max_height);
        EXPECT_EQ(image.width, width);
        EXPECT_TRUE(image.height > 0 && image.height <= max_height);
        EXPECT_GE(std::ranges::min(copy_of(image)), 0xFF000000);
    }
}

/// ThreadSanitizer judges this one too.
TEST_F(MixerStrip, RendersWhileThePluginRuns) {
    run();
    const auto before = copy_of(render(80, 80));
    std::jthread audio([&](const std::stop_token& stop) {
        for (int step = 0; !stop.stop_requested(); ++step) {
            host.set("type", static_cast<float>(step % 9))
                .set("order", static_cast<float>(step % 32));
            run();
        }
        host.set(Settings());
        run();
    });
    for (int frame = 0; frame < 200; ++frame) {
        ASSERT_EQ(render(80, 80).width, 80);
    }
    audio = {};
    EXPECT_EQ(copy_of(render(80, 80)), before);
}

} // namespace
} // namespace maxflat::test
