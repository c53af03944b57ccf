#include "standalone/jack/routing.hpp"

#include <gtest/gtest.h>

namespace maxflat {
namespace {

const Peers on_jack{{
    {"system:capture_1", {"alsa_pcm:hw:0:out1"}},
    {"system:capture_2"},
    {"system:capture_10"},
    {"Card [USB] (2):left"},
    {"Card [USB] (2):right"},
}};

/// "port>channel ..." for a stereo client, with channels from 1.
std::string routes_for(const std::vector<std::string>& wanted, const Peers& peers = on_jack,
                       const std::set<Route>& made = {}) {
    std::string text;
    for (const Route& route : plan_routes(wanted, peers, 2, made).routes) {
        text += (text.empty() ? "" : " ") + route.port + '>' + std::to_string(route.channel + 1);
    }
    return text;
}

Peers on_pipewire() {
    Peers peers{{
        {"Card:monitor_FL"},
        {"Card:monitor_FR"},
        {"Card:capture_MONO", {}, true},
        {"Null:monitor_FL"},
        {"Null:monitor_FR"},
        {"Webcam:capture_FL", {}, true},
        {"Webcam:capture_FR", {}, true},
    }};
    add_system_aliases(peers.ports, "capture_");
    return peers;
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
    EXPECT_EQ(routes_for({"Later [USB]:out", "system:capture_1"}), "system:capture_1>2");
}

TEST(Routing, BracketsInAPatternMayStandForThemselves) {
    for (const char* pattern :
         {"Card [USB] (2):*", "Card [USB]*", "Card [USB] (2):.*", "*[USB] (2):[lr]*",
          "Card [USB] (2):(left|right)", R"(Card \[USB\]*)"}) {
        EXPECT_EQ(routes_for({pattern}), "Card [USB] (2):left>1 Card [USB] (2):right>2") << pattern;
    }
}

TEST(Routing, MonitorsAreTakenOnlyFromASinkThatWeDoNotPlayIntoOrWhenNamed) {
    Peers peers = on_pipewire();
    EXPECT_EQ(routes_for({"Card"}, peers), "Card:capture_MONO>1");
    EXPECT_EQ(routes_for({"Card:*"}, peers), "Card:capture_MONO>1");
    EXPECT_EQ(routes_for({"Null"}, peers), "Null:monitor_FL>1 Null:monitor_FR>2");
    peers.played_into = {"Null", "Card"};
    EXPECT_EQ(plan_routes({"Null"}, peers, 2).unmatched, std::vector<std::string>{"Null"});
    EXPECT_EQ(routes_for({"Card:monitor_*"}, peers), "Card:monitor_FL>1 Card:monitor_FR>2");
}

TEST(Routing, SystemIsThePhysicalPortsWhereNoClientHasThatName) {
    for (const char* pattern : {"system", "system:capture_*"}) {
        EXPECT_EQ(routes_for({pattern}, on_pipewire()), "Card:capture_MONO>1 Webcam:capture_FL>2");
    }
    EXPECT_EQ(routes_for({"system:capture_3"}, on_pipewire()), "Webcam:capture_FR>1");
}

TEST(Routing, APatternFillsTheChannelsAndLeavesTheRest) {
    for (const char* pattern : {"system", "system:*", "*:capture_?", "system:capture_.*",
                                "system:capture_[12]", "system:capture_(1|2)"}) {
        EXPECT_EQ(routes_for({pattern}), "system:capture_1>1 system:capture_2>2") << pattern;
    }
}

TEST(Routing, APortKeepsItsChannelWhenItsNeighbourGoes) {
    EXPECT_EQ(routes_for({"system"}, on_jack, {{"system:capture_0", 0}, {"system:capture_1", 1}}),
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
