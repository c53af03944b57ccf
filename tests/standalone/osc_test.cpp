#include "packets.hpp"
#include "presets_in_memory.hpp"
#include "standalone/osc/methods.hpp"
#include "standalone/osc/pattern.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace maxflat::test {
namespace {

using Packets = std::vector<std::string>;

class Osc : public testing::Test {
public:
    OscReplies send(const std::string& packet) { return dispatch_osc(packet, settings, presets); }

    /// From the defaults.
    Settings after(const std::string& packet) {
        settings.store({});
        send(packet);
        return settings.load();
    }

    bool is_refused(const std::string& packet) {
        const Settings before = settings.load();
        try {
            send(packet);
            return false;
        } catch (const std::runtime_error&) {
            return settings.load() == before;
        }
    }

    Packets news(Faders faders, const std::optional<SurfaceState>& before = {}) const {
        Packets packets;
        for (const OscPacket& each : osc_updates({}, SurfaceState(settings), faders, before)) {
            packets.emplace_back(each.begin(), each.end());
        }
        return packets;
    }

    SharedSettings settings{{}, {}};
    PresetsInMemory presets;
};

TEST_F(Osc, TakesAFloatAnIntegerOrAName) {
    const std::string path = "/maxflat/frequency";
    for (const std::string& packet :
         {osc(path, 512.0F), osc(path, 512), osc(path, "0,512 kHz"), osc("/maxflat/Frequency", 512),
          osc(path, "h", osc_word(0) + osc_word(512)),
          osc(path, "d", osc_word(0x40800000) + osc_word(0))}) {
        EXPECT_EQ(after(packet), Settings().set(ControlId::frequency, 512));
    }
    EXPECT_EQ(after(osc("/maxflat/type", "High-Pass")).type(), Type::highpass);
    EXPECT_EQ(after(osc("/maxflat/slope", 48)).order(), 8);
    EXPECT_FALSE(after(osc("/maxflat/enabled", "F", "")).enabled());
    EXPECT_TRUE(after(osc("/maxflat/invert", "T", "")).invert());
    EXPECT_EQ(after(osc("/maxflat/lfo_sync", 2)).lfo_sync().bars, 16);
    EXPECT_EQ(after(osc("/maxflat/lfo_sync", "2 bars")).lfo_sync().bars, 2);
    send(osc("/maxflat/tempo", 133.7F));
    EXPECT_EQ(settings.tempo_bpm(), 133.7);
}

TEST_F(Osc, BothKindsOfFaderReachBothEndsOfEveryControl) {
    for (const Control& each : filter_controls | modulation_controls) {
        const std::string symbol(each.symbol);
        for (const float end : {each.minimum, each.maximum}) {
            EXPECT_EQ(after(osc("/maxflat/" + symbol, end))[each.id], end);
            const float position = end == each.minimum ? 0 : 1;
            EXPECT_EQ(after(osc("/maxflat/fader/" + symbol, position))[each.id], end);
        }
    }
}

TEST_F(Osc, AFaderIsOnItsControlsScale) {
    EXPECT_FLOAT_EQ(after(osc("/maxflat/fader/frequency", 0.5F))[ControlId::frequency],
                    std::sqrt(5.0F * 30000));
    EXPECT_EQ(after(osc("/maxflat/fader/gain", 0.75F))[ControlId::gain], 18);
    for (const std::string& packet :
         {osc("/maxflat/fader/mix", 50), osc("/maxflat/fader/mix", NAN),
          osc("/maxflat/fader/mix", "half"), osc("/maxflat/fader/mix", "", "")}) {
        EXPECT_TRUE(is_refused(packet));
    }
}

TEST_F(Osc, AFadersFractionIsRoundedToAStep) {
    EXPECT_EQ(after(osc("/maxflat/order", 6.7F)).order(), 7);
    EXPECT_EQ(after(osc("/maxflat/slope", 27.3F)).order(), 5);
    EXPECT_EQ(after(osc("/maxflat/slope", 20)).order(), 3);
    EXPECT_TRUE(is_refused(osc("/maxflat/slope", 196)));
}

TEST_F(Osc, ABundleIsCarriedOutInOrder) {
    const std::string inner = osc_bundle({osc("/maxflat/mix", 10), osc("/maxflat/order", 2)});
    EXPECT_EQ(after(osc_bundle({inner, osc_bundle({}), osc("/maxflat/mix", 20)})),
              Settings().set(ControlId::order, 2).set(ControlId::mix, 20));
    EXPECT_EQ(after(osc_bundle({inner, osc("/maxflat/preset", "Rumble"), osc("/maxflat/mix", 20)})),
              Settings(presets.saved["Rumble"]).set(ControlId::mix, 20));
}

TEST_F(Osc, PatternsMatchAsTheStandardSays) {
    const std::string address = "/maxflat/fader/lfo_rate";
    for (const char* pattern :
         {"/*/*/*", "/maxflat/fader/lfo_*", "/maxflat/f?der/*_*a**e", "/m[a-c]xflat/[!g-z]ader/*",
          "/maxflat/fader/lfo[-_]rate", "/maxflat/fader/lfo[_-]rate", "/maxflat/fader/*{r,rat,x}e",
          "/maxflat/{,x}fader/lfo_rate*"}) {
        EXPECT_TRUE(osc_pattern_matches(pattern, address)) << pattern;
    }
    for (const char* pattern : {"/maxflat/*", "/*/*/*/*", "/maxflat?fader/*", "/maxflat[!a]fader/*",
                                "/*/*/lfo_rat", "/*/*/lfo_rate?", "/*/[!a-f]ader/*",
                                "/*/*/lfo_[rate", "/*/{fader/lfo_rate}", "/*/*/[]*"}) {
        EXPECT_FALSE(osc_pattern_matches(pattern, address)) << pattern;
    }
    // A matcher that backtracks would never end.
    std::string stars = "/*/*/";
    while (stars.size() < 4000) {
        stars += "*{,}";
    }
    EXPECT_FALSE(osc_pattern_matches(stars + 'x', address));
}

TEST_F(Osc, APatternGoesToEveryAddressThatTakesItsArgument) {
    EXPECT_EQ(after(osc("/*/{gain,level}", -3)),
              Settings().set(ControlId::gain, -3).set(ControlId::level, -3));
    const OscReplies answer = send(osc("/maxflat/{gain,level}", 30));
    EXPECT_EQ(settings.load(), Settings().set(ControlId::gain, 30).set(ControlId::level, -3));
    ASSERT_EQ(answer.remarks.size(), 1U);
    EXPECT_NE(answer.remarks[0].find("level: \"30\" is out of range"), std::string::npos);
    EXPECT_TRUE(is_refused(osc("/maxflat/{gain,level}", 40)));
    EXPECT_TRUE(is_refused(osc("/maxflat/x*", 1)));
}

TEST_F(Osc, NewsIsOfEveryControlAtFirstAndThenOfWhatChanged) {
    const Packets all = news(Faders::without);
    EXPECT_EQ(all.size(), ClientSetup().controls().size() + 1);
    EXPECT_EQ(std::count(all.begin(), all.end(), osc("/maxflat/frequency", 1000.0F)), 1);
    const SurfaceState before(settings);
    settings.store(Settings().set(Type::allpass).set(ControlId::mix, 25));
    settings.set_tempo(90);
    EXPECT_EQ(news(Faders::with, before),
              (Packets{osc("/maxflat/tempo", 90.0F), osc("/maxflat/type", 8),
                       osc("/maxflat/fader/type", 1.0F), osc("/maxflat/mix", 25.0F),
                       osc("/maxflat/fader/mix", 0.25F)}));
}

TEST_F(Osc, HasNoWayToAFileOrToQuit) {
    presets.saved["/a/path"].set(Type::tilt);
    EXPECT_TRUE(is_refused(osc("/maxflat/preset", "/a/path")));
    EXPECT_TRUE(is_refused(osc("/maxflat/save", "Rumble")));
    EXPECT_TRUE(is_refused(osc("/maxflat/quit", "", "")));
}

TEST_F(Osc, AMalformedPacketChangesNothingEvenInPart) {
    Malformed malformed;
    for (int i = 0; i < 10000; ++i) {
        const std::string packet = malformed.osc_packet();
        ASSERT_TRUE(is_refused(packet)) << testing::PrintToString(packet);
    }
}

} // namespace
} // namespace maxflat::test
