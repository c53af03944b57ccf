#include "standalone/midi/decoder.hpp"
#include "text/values.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace maxflat {
namespace {

using enum MidiMap::Source;

/// The frequency so far along its whole range.
double hz_at(double fraction) {
    return 5 * std::pow(6000, fraction);
}

class Midi : public testing::Test {
public:
    void assign(MidiMap::Source source, std::string_view text) {
        map.assign(source, text, {});
        decoder.reset();
    }

    /// "frequency 5 Hz", "program 3", "keyboard" or "nothing".
    std::string send(const std::vector<std::uint8_t>& message) {
        if (!decoder) {
            decoder = std::make_unique<MidiDecoder>(map);
        }
        const MidiEffect effect = decoder->decode(message, settings, seconds);
        if (effect.program) {
            return "program " + std::to_string(*effect.program);
        }
        return effect.is_for_keyboard ? "keyboard" : carry_out(effect.move);
    }

    std::string turn(std::uint8_t number, std::uint8_t step) { return send({0xB0, number, step}); }

    std::string wait(double more_seconds) {
        seconds += more_seconds;
        return carry_out(decoder->overdue(settings, seconds));
    }

    [[nodiscard]] std::string error_of(MidiMap::Source source, std::string_view text,
                                       const ClientSetup& setup = {}) const {
        try {
            MidiMap(map).assign(source, text, setup);
            return "accepted";
        } catch (const BadValue& error) {
            return error.what();
        }
    }

    [[nodiscard]] float hz() const { return settings[ControlId::frequency]; }

    MidiMap map;
    std::unique_ptr<MidiDecoder> decoder;
    Settings settings;
    double seconds = 0;

private:
    std::string carry_out(const std::optional<NewValue>& move) {
        if (!move) {
            return "nothing";
        }
        const Control& moved = control(move->id);
        settings.set(moved.id, move->value);
        return std::string(moved.symbol) + ' ' + format_value(moved, settings[moved.id]);
    }
};

TEST_F(Midi, ByDefaultTheUsualKnobsMoveTheFilterOnAnyChannel) {
    EXPECT_EQ(turn(74, 0), "frequency 5 Hz");
    EXPECT_EQ(send({0xB7, 74, 64}), "frequency 400.8 Hz"); // 5 * 6000^(64 / 127)
    EXPECT_EQ(send({0xBF, 74, 127}), "frequency 30 kHz");
    EXPECT_EQ(turn(71, 127), "resonance 36 dB");
    EXPECT_EQ(send({0xC5, 3}), "program 3");
}

TEST_F(Midi, AKnobCanReachExactlyZero) {
    assign(cc, "1=gain");
    assign(cc, "2=lfo-depth:5..-5");
    assign(cc, "3=level:-24..6");
    assign(cc14, "4=envelope_depth");
    EXPECT_EQ(turn(71, 42), "resonance 0 dB");
    EXPECT_EQ(turn(1, 64), "gain 0 dB");
    EXPECT_EQ(turn(2, 64), "lfo_depth 0 oct");
    EXPECT_EQ(turn(3, 102), "level 0 dB");
    turn(4, 64);
    turn(36, 0);
    EXPECT_EQ(settings[ControlId::envelope_depth], 0);
}

TEST_F(Midi, AnAssignmentReplacesOnlyThatControlsDefault) {
    assign(cc, "1=Frequency");
    assign(cc, "2 = frequency");
    EXPECT_EQ(turn(1, 0), "frequency 5 Hz");
    EXPECT_EQ(turn(2, 0), "frequency 5 Hz");
    EXPECT_EQ(turn(74, 0), "keyboard");
    EXPECT_EQ(turn(71, 0), "resonance -18 dB");
    assign(cc, "71=none");
    EXPECT_EQ(turn(71, 0), "keyboard");
}

TEST_F(Midi, APedalSwitchesAt64AndThenNoLongerSustains) {
    EXPECT_EQ(turn(64, 127), "keyboard");
    assign(cc, "64=invert");
    EXPECT_EQ(turn(64, 63), "invert off");
    EXPECT_EQ(turn(64, 64), "invert on");
}

TEST_F(Midi, ChannelsCountFromOneForNotesAndProgramsToo) {
    map.listen_to("16");
    EXPECT_EQ(send({0xBF, 74, 0}), "frequency 5 Hz");
    EXPECT_EQ(send({0x9F, 60, 100}), "keyboard");
    EXPECT_EQ(turn(74, 0), "nothing");
    EXPECT_EQ(send({0x90, 60, 100}), "nothing");
    EXPECT_EQ(send({0xC0, 1}), "nothing");
    EXPECT_THROW(map.listen_to("0"), BadValue);
}

TEST_F(Midi, ARangeIsOnTheControlsScaleAndMayBeReversed) {
    assign(cc, "1=frequency:200..5k");
    assign(cc, "2=slope:48 dB/oct .. 12");
    assign(cc, "3=lfo_sync:1/4...1/8");
    assign(cc, "4=type:hp..hp");
    EXPECT_EQ(turn(1, 0), "frequency 200 Hz");
    EXPECT_EQ(turn(1, 127), "frequency 5 kHz");
    turn(1, 40);
    EXPECT_FLOAT_EQ(hz(), 200 * std::pow(25, 40 / 127.0));
    EXPECT_EQ(turn(2, 0), "order 48 dB/oct");
    EXPECT_EQ(turn(2, 127), "order 12 dB/oct");
    EXPECT_EQ(turn(3, 0), "lfo_sync 1/4d");
    EXPECT_EQ(turn(4, 99), "type highpass");
}

TEST_F(Midi, AFineHalfCountsOnlyWhenAskedFor) {
    assign(cc, "1=frequency");
    for (const std::uint8_t number : {33, 6, 38, 98, 99}) {
        EXPECT_EQ(turn(number, 5), "keyboard");
    }
}

TEST_F(Midi, ACoarseHalfAloneSpansTheWholeRange) {
    assign(cc14, "1=frequency");
    EXPECT_EQ(turn(1, 0), "frequency 5 Hz");
    EXPECT_EQ(turn(1, 127), "frequency 30 kHz");
}

TEST_F(Midi, AFourteenBitSweepTakesEveryStepAndNeverTurnsBack) {
    assign(cc14, "1=frequency");
    turn(1, 127);
    turn(33, 127);
    for (int step = 16383; step >= 0; --step) {
        ASSERT_EQ(turn(1, step / 128), "nothing");
        ASSERT_EQ(wait(0.001), "nothing");
        turn(33, step % 128);
        ASSERT_FLOAT_EQ(hz(), hz_at(step / 16383.0));
    }
}

TEST_F(Midi, AHalfThatASenderLeavesOutIsAsTheStandardSays) {
    assign(cc14, "1=frequency");
    EXPECT_EQ(turn(33, 9), "nothing");
    turn(1, 70);
    turn(33, 9);
    turn(33, 10);
    EXPECT_FLOAT_EQ(hz(), hz_at((70 * 128 + 10) / 16383.0));
    turn(1, 71);
    wait(0.011);
    EXPECT_FLOAT_EQ(hz(), hz_at(71 * 128 / 16383.0));
    EXPECT_EQ(wait(1), "nothing");
}

TEST_F(Midi, DataEntryGoesToTheNrpnThatItsChannelSelected) {
    assign(nrpn, "1:20=frequency");
    assign(nrpn, "149=order");
    EXPECT_EQ(turn(6, 1), "nothing");
    turn(99, 1);
    turn(98, 20);
    turn(6, 64);
    turn(38, 3);
    EXPECT_FLOAT_EQ(hz(), hz_at((64 * 128 + 3) / 16383.0));
    turn(96, 0);
    EXPECT_FLOAT_EQ(hz(), hz_at((64 * 128 + 4) / 16383.0));
    EXPECT_EQ(send({0xB1, 38, 0}), "nothing");
    turn(98, 21);
    EXPECT_EQ(turn(97, 0), "order 18 dB/oct");
    EXPECT_EQ(turn(6, 127), "order 192 dB/oct");
    turn(101, 0); // A keyboard sets the range of its bend.
    turn(100, 0);
    EXPECT_EQ(turn(6, 2), "nothing");
}

TEST_F(Midi, WithSoftTakeoverAKnobWaitsUntilItMeetsTheValue) {
    map.use_soft_takeover();
    assign(cc, "1=mix");
    settings.set(ControlId::mix, 50);
    EXPECT_EQ(turn(1, 0), "nothing");
    EXPECT_EQ(turn(1, 60), "nothing");
    EXPECT_EQ(turn(1, 67), "mix 52.76 %"); // It has passed 63.5.
    EXPECT_EQ(turn(1, 127), "mix 100 %");
    settings.set(ControlId::mix, 10);
    EXPECT_EQ(turn(1, 120), "nothing");
    settings.set(ControlId::mix, 100); // Where the knob was, and is no longer.
    EXPECT_EQ(turn(1, 119), "nothing");
    EXPECT_EQ(turn(1, 127), "mix 100 %");
}

TEST_F(Midi, SoftTakeoverLeavesNoControllerStranded) {
    map.use_soft_takeover();
    assign(cc, "1=frequency:2k..8k");
    assign(cc, "64=enabled");
    EXPECT_EQ(turn(64, 0), "enabled off");
    EXPECT_EQ(turn(1, 50), "nothing");
    EXPECT_EQ(turn(1, 0), "frequency 2 kHz");
}

TEST_F(Midi, ABadAssignmentIsRefusedWithItsCause) {
    assign(cc14, "7=level");
    assign(cc, "38=mix");
    const std::vector<std::pair<std::string, std::string>> refusals{
        {error_of(cc, "74"), "lacks an ="},
        {error_of(cc, "=mix"), "missing"},
        {error_of(cc, "123=mix"), "use 0 to 119"},
        {error_of(cc, "1=cutoff"), "is not a control"},
        {error_of(cc, "1=placement", {1}), "needs two channels"},
        {error_of(cc, "1=lfo_rate", {2, FilterKind::linear_phase}), "has no modulation"},
        {error_of(cc, "1=frequency:200-5k"), "use FROM..TO"},
        {error_of(cc, "1=frequency:200.."), "missing"},
        {error_of(cc, "1=frequency:1..5k"), "out of range"},
        {error_of(cc, "1=mix:0...5"), "ambiguous"},
        {error_of(cc, "39=mix"), "--cc14 7 and --cc 39 both need CC 39"},
        {error_of(cc14, "74=mix"), "use 0 to 31"},
        {error_of(nrpn, "1=gain"), "both need CC 38"},
        {error_of(nrpn, "127:127=gain"), "use 0 to 126"},
    };
    for (const auto& [error, cause] : refusals) {
        EXPECT_NE(error.find(cause), std::string::npos) << error;
    }
    EXPECT_THROW(map.assign_program("128=Rumble"), BadValue);
    EXPECT_THROW(map.assign_program("0="), BadValue);
    map.assign_program("9=Rumble");
    EXPECT_THROW(map.assign_program("9=Air"), BadValue);
}

} // namespace
} // namespace maxflat
