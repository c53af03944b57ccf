#include "standalone/jack/routing.hpp"

#include <gtest/gtest.h>

namespace maxflat {
namespace {

/// "port>channel ..." for a stereo client, with channels from 1.
std::string routes_for(const std::vector<std::string>& wanted, const std::set<Route>& made = {}) {
    const std::vector<PeerPort> ports{
        {"system:capture_1", {"alsa_pcm:hw:0:out1"}},
        {"system:capture_2"},
        {"system:capture_10"},
        {"Card [USB] (2):left"},
        {"Card [USB] (2):right"},
    };
    std::string text;
    for (const Route& route : plan_routes(wanted, ports, 2, made)) {
        text += (text.empty() ? "" : " ") + route.port + '>' + std::to_string(route.channel + 1);
    }
    return text;
}

TEST(Routing, ANameMatchesOnlyItself) {
    EXPECT_EQ(routes_for({"system:capture_1"}), "system:capture_1>1");
    EXPECT_EQ(routes_for({"alsa_pcm:hw:0:out1"}), "system:capture_1>1");
    EXPECT_EQ(routes_for({"system:capture"}), "");
}

TEST(Routing, NamesTakeTheChannelsInTurn) {
    EXPECT_EQ(routes_for({"Card [USB] (2):right", "Card [USB] (2):left", "system:capture_2"}),
              "Card [USB] (2):left>2 Card [USB] (2):right>1 system:capture_2>1");
    EXPECT_EQ(routes_for({"system:capture_1", "system:capture_1"}),
              "system:capture_1>1 system:capture_1>2");
}

TEST(Routing, AMissingPortKeepsItsChannel) {
    EXPECT_EQ(routes_for({"later:out", "system:capture_1"}), "system:capture_1>2");
}

TEST(Routing, APatternFillsTheChannelsAndLeavesTheRest) {
    for (const char* pattern : {"system", "system:*", "*:capture_?", "system:capture_.*",
                                "system:capture_[12]", "system:capture_(1|2)"}) {
        EXPECT_EQ(routes_for({pattern}), "system:capture_1>1 system:capture_2>2") << pattern;
    }
}

TEST(Routing, APortKeepsItsChannelWhenItsNeighbourGoes) {
    EXPECT_EQ(routes_for({"system"}, {{"system:capture_0", 0}, {"system:capture_1", 1}}),
              "system:capture_1>2 system:capture_2>1");
}

TEST(Routing, EachClientThatAPatternMatchesStartsAtTheFirstChannel) {
    const std::string both =
        "Card [USB] (2):left>1 Card [USB] (2):right>2 system:capture_1>1 system:capture_2>2";
    EXPECT_EQ(routes_for({"*"}), both);
    EXPECT_EQ(routes_for({"system", "Card [USB] (2)"}), both);
}

} // namespace
} // namespace maxflat
