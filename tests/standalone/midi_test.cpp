#include "standalone/midi/map.hpp"
#include "text/values.hpp"

#include <gtest/gtest.h>

namespace maxflat {
namespace {

/// "frequency 5 Hz", or "nothing".
std::string effect(const MidiMap& map, std::uint8_t status, std::uint8_t number,
                   std::uint8_t step) {
    const auto change = map.decode(std::array{status, number, step});
    if (!change) {
        return "nothing";
    }
    const Control& moved = control(change->id);
    return std::string(moved.symbol) + ' ' + format_value(moved, static_cast<float>(change->value));
}

TEST(Midi, ByDefaultTheUsualKnobsMoveTheFilterOnAnyChannel) {
    const MidiMap map;
    EXPECT_EQ(effect(map, 0xB0, 74, 0), "frequency 5 Hz");
    EXPECT_EQ(effect(map, 0xB7, 74, 64), "frequency 400.8 Hz"); // 5 * 6000^(64 / 127)
    EXPECT_EQ(effect(map, 0xBF, 74, 127), "frequency 30 kHz");
    EXPECT_EQ(effect(map, 0xB0, 71, 127), "resonance 36 dB");
    EXPECT_EQ(effect(map, 0xB0, 7, 127), "nothing");
    EXPECT_EQ(effect(map, 0x90, 74, 127), "nothing");
}

TEST(Midi, AKnobCanReachExactlyZeroDecibels) {
    MidiMap map;
    map.assign("1=gain", 2);
    EXPECT_EQ(effect(map, 0xB0, 71, 42), "resonance 0 dB");
    EXPECT_EQ(effect(map, 0xB0, 1, 64), "gain 0 dB");
}

TEST(Midi, AnAssignmentReplacesOnlyThatControlsDefault) {
    MidiMap map;
    map.assign("1=Frequency", 2);
    map.assign("2 = frequency", 2);
    EXPECT_EQ(effect(map, 0xB0, 1, 0), "frequency 5 Hz");
    EXPECT_EQ(effect(map, 0xB0, 2, 0), "frequency 5 Hz");
    EXPECT_EQ(effect(map, 0xB0, 74, 0), "nothing");
    EXPECT_EQ(effect(map, 0xB0, 71, 0), "resonance -18 dB");
    map.assign("71=none", 2);
    EXPECT_EQ(effect(map, 0xB0, 71, 0), "nothing");
}

TEST(Midi, APedalSwitchesAt64) {
    MidiMap map;
    map.assign("64=enabled", 2);
    EXPECT_EQ(effect(map, 0xB0, 64, 63), "enabled off");
    EXPECT_EQ(effect(map, 0xB0, 64, 64), "enabled on");
}

TEST(Midi, ChannelsCountFromOne) {
    MidiMap map;
    map.listen_to("16");
    EXPECT_EQ(effect(map, 0xBF, 74, 0), "frequency 5 Hz");
    EXPECT_EQ(effect(map, 0xB0, 74, 0), "nothing");
    EXPECT_THROW(map.listen_to("0"), BadValue);
}

TEST(Midi, ABadAssignmentIsRefused) {
    MidiMap map;
    for (const char* text : {"74", "=mix", "123=mix", "-1=mix", "1=cutoff", "1=placement"}) {
        EXPECT_THROW(map.assign(text, 1), BadValue) << text;
    }
}

} // namespace
} // namespace maxflat
