#include "catalogue/plugins.hpp"
#include "packets.hpp"
#include "standalone/osc/methods.hpp"
#include "text/values.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

Settings after(const std::string& packet) {
    SharedSettings settings({}, 2);
    dispatch_osc(packet, settings);
    return settings.load();
}

bool is_refused(const std::string& packet, SharedSettings& settings) {
    try {
        dispatch_osc(packet, settings);
        return false;
    } catch (const BadValue&) {
        return true;
    }
}

TEST(Osc, TakesAFloatAnIntegerOrAName) {
    const std::string path = "/maxflat/frequency";
    for (const std::string& packet : {osc(path, 512.0F), osc(path, 512), osc(path, "0,512 kHz"),
                                      osc(path, "h", osc_word(0) + osc_word(512)),
                                      osc(path, "d", osc_word(0x40800000) + osc_word(0))}) {
        EXPECT_EQ(after(packet), Settings().set(ControlId::frequency, 512));
    }
    EXPECT_EQ(after(osc("/maxflat/type", "High-Pass")).type(), Type::highpass);
    EXPECT_EQ(after(osc("/maxflat/slope", 48)).order(), 8);
    EXPECT_FALSE(after(osc("/maxflat/enabled", "F", "")).enabled());
    EXPECT_TRUE(after(osc("/maxflat/match", "T", "")).match());
}

TEST(Osc, AFaderReachesBothEndsOfEveryControl) {
    for (const Control& each : catalogue::stereo.controls) {
        for (const float end : {each.minimum, each.maximum}) {
            EXPECT_EQ(after(osc("/maxflat/" + std::string(each.symbol), end))[each.id], end);
        }
    }
}

TEST(Osc, AFadersFractionOnASwitchIsRounded) {
    EXPECT_EQ(after(osc("/maxflat/order", 6.7F)).order(), 7);
}

TEST(Osc, ABundleIsCarriedOutInOrder) {
    const std::string inner = osc_bundle({osc("/maxflat/mix", 10), osc("/maxflat/order", 2)});
    EXPECT_EQ(after(osc_bundle({inner, osc_bundle({}), osc("/maxflat/mix", 20)})),
              Settings().set(ControlId::order, 2).set(ControlId::mix, 20));
}

TEST(Osc, GetAnswersWithEveryControlOnce) {
    SharedSettings settings(Settings().set(Type::tilt).set(ControlId::frequency, 80), 2);
    const std::string get = osc("/maxflat/get", "", "");
    const OscAnswer answer = dispatch_osc(osc_bundle({get, get}), settings);
    ASSERT_EQ(answer.packets.size(), catalogue::stereo.controls.size());
    const auto packet_for = [&](ControlId id) {
        return std::string(answer.packets[index_of(id)].begin(),
                           answer.packets[index_of(id)].end());
    };
    EXPECT_EQ(packet_for(ControlId::type), osc("/maxflat/type", 7));
    EXPECT_EQ(packet_for(ControlId::frequency), osc("/maxflat/frequency", 80.0F));
    EXPECT_FALSE(answer.port);
}

TEST(Osc, HasNoWayToAFileOrToQuit) {
    SharedSettings settings({}, 2);
    for (const char* path : {"/maxflat/preset", "/maxflat/save", "/maxflat/quit"}) {
        EXPECT_TRUE(is_refused(osc(path, "Rumble"), settings)) << path;
    }
}

TEST(Osc, AMalformedPacketChangesNothingEvenInPart) {
    SharedSettings settings({}, 2);
    Malformed malformed;
    for (int i = 0; i < 10000; ++i) {
        const std::string packet = malformed.osc_packet();
        ASSERT_TRUE(is_refused(packet, settings)) << testing::PrintToString(packet);
    }
    EXPECT_EQ(settings.load(), Settings());
}

} // namespace
} // namespace maxflat::test
