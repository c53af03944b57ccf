#include "core/controls/settings.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace maxflat {
namespace {

struct Spelling {
    std::string_view symbol;
    std::string_view text;
    float value;
};

struct Refusal {
    std::string_view symbol;
    std::string_view text;
    std::string_view cause;
};

template <typename Parse>
std::string error_of(Parse parse) {
    try {
        return "accepted as " + std::to_string(parse());
    } catch (const BadValue& error) {
        return error.what();
    }
}

std::string error_of(std::string_view symbol, std::string_view text) {
    return error_of([&] { return parse_value(*find_control(symbol), text); });
}

TEST(Values, AreReadAsPeopleTypeThem) {
    const auto spellings = std::to_array<Spelling>({
        {"frequency", "1k", 1000},
        {"frequency", "1.5 kHz", 1500},
        {"frequency", "1,5\u202FKHZ", 1500},
        {"frequency", "1k5", 1500},
        {"frequency", "2K05 Hz", 2050},
        {"frequency", " 80Hz\r", 80},
        {"frequency", "80.000", 80},
        {"frequency", "27.503", 27.503F},
        {"frequency", "1e3", 1000},
        {"frequency", "A4", 440},
        {"frequency", "c4", 261.62557F},
        {"frequency", "F\u266F2", 92.498606F},
        {"frequency", "Bb3", 233.08188F},
        {"frequency", "b3", 246.94165F},
        {"frequency", "A-1", 13.75F},
        {"gain", "-3 dB", -3},
        {"gain", "\u22123dB", -3},
        {"gain", "\u2013 4,5", -4.5F},
        {"gain", "+.5", 0.5F},
        {"width", "0,5", 0.5F},
        {"width", "0,050", 0.05F},
        {"width", "1/3 octave", 1.0F / 3},
        {"ripple", "0.01", 0.01F},
        {"glide", "0.2 s", 200},
        {"mix", "50%", 50},
        {"type", "hp", 1},
        {"type", "High-Pass", 1},
        {"type", "LOW SHELF", 4},
        {"type", "8", 8},
        {"family", "lr", 1},
        {"family", "Linkwitz\u2013Riley", 1},
        {"family", "Chebyshev II", 3},
        {"placement", "Side", 4},
        {"match", "ON", 1},
        {"enabled", "off", 0},
        {"enabled", "1", 1},
        {"order", "24", 24},
        {"order", "24 dB/oct", 4},
        {"invert", "yes", 1},
        {"width", "Q1.41421356", 1},
        {"width", "q = 0,66666667", 2},
        {"width", "4.318473 Q", 1.0F / 3},
        {"lfo_depth", "-7 st", -7.0F / 12},
        {"lfo_shape", "S&H", 4},
        {"lfo_rate", "0,25Hz", 0.25F},
        {"lfo_sync", "1/8d", 12},
        {"lfo_sync", "1/8.", 12},
        {"lfo_sync", "1 / 8 Dotted", 12},
        {"lfo_sync", "1/8 T", 16},
        {"lfo_sync", "1/4", 11},
        {"lfo_sync", "1/4 note", 11},
        {"lfo_sync", "2 bars", 5},
        {"lfo_sync", "2-bar", 5},
        {"lfo_sync", "1 bar", 6},
        {"lfo_sync", "free", 0},
        {"lfo_sync", "11", 11},
        {"lfo_phase", "90\u00B0", 90},
        {"lfo_spread", "\u221245 deg", -45},
        {"envelope_release", "1.5 s", 1500},
        {"envelope_source", "Side-chain", 1},
        {"resolution", "6 ms", 0},
        {"resolution", "0.2 s", 5},
        {"resolution", "400", 6},
        {"resolution", "4", 4},
        {"order2", "48 dB/oct", 8},
        {"bands", "4", 4},
        {"split1", "2k5", 2500},
        {"delay1", "2.5", 2.5F},
        {"delay1", "5 ms", 5},
        {"delay2", "3,43 m", 10},
        {"delay2", "86 cm", 2.5072886F},
        {"delay3", "343MM", 1},
        {"delay4", "3 ft", 2.6658892F},
        {"delay4", "3\u2019", 2.6658892F},
        {"delay4", "36\"", 2.6658892F},
        {"delay4", "36 inches", 2.6658892F},
    });
    for (const auto& [symbol, text, value] : spellings) {
        EXPECT_FLOAT_EQ(parse_value(*find_control(symbol), text), value) << symbol << ' ' << text;
    }
}

TEST(Values, AreRefusedWithTheCause) {
    const auto refusals = std::to_array<Refusal>({
        {"frequency", "1,000", "could mean 1000 or 1;"},
        {"frequency", "12.500 Hz", "could mean 12500 or 12.5;"},
        {"frequency", "1 000", "not one plain number"},
        {"frequency", "1.000,5", "not one plain number"},
        {"frequency", "1.5k5", "not one plain number"},
        {"frequency", "0x10", "not one plain number"},
        {"frequency", "4.9", "out of range"},
        {"frequency", "31k", "out of range"},
        {"frequency", "1e999", "out of range"},
        {"frequency", "A99", "out of range"},
        {"frequency", "H4", "not a number"},
        {"frequency", "nan", "not a number"},
        {"frequency", "3 dB", "wrong unit"},
        {"frequency", " ", "missing"},
        {"gain", "-inf", "not a number"},
        {"gain", "--3", "not a number"},
        {"gain", "A4", "not a number"},
        {"delay1", "35 m", "out of range; use 0 ms to 100 ms, or a distance"},
        {"delay1", "3 ft 4 in", "not one plain number"},
        {"delay1", "1,000 mm", "ambiguous"},
        {"glide", "86 cm", "wrong unit"},
        {"bands", "5", "out of range; use 2 to 4"},
        {"width", "1/0", "out of range"},
        {"width", "0/0", "out of range"},
        {"order", "4.5", "not a whole number"},
        {"order", "0", "out of range"},
        {"type", "9", "out of range"},
        {"type", "-1", "out of range"},
        {"type", "", "missing"},
        {"family", "chebyshev", "unknown"},
        {"match", "maybe", "unknown"},
        {"width", "Q0", "out of range; use 0.05 oct to 8 oct, or Q0.063 to Q28.8"},
        {"width", "Q2 oct", "wrong unit"},
        {"width", "Q", "missing"},
        {"lfo_sync", "2", "could mean 2bars or the choice of that number, 16bars"},
        {"lfo_sync", "3 bars", "unknown"},
        {"lfo_sync", "-2 bars", "unknown"},
        {"lfo_sync", "1/64.", "unknown"},
        {"lfo_phase", "1 rad", "wrong unit"},
        {"resolution", "6", "could mean 6ms or the choice of that number, 400ms"},
        {"resolution", "4 ms", "between two steps"},
        {"resolution", "150", "between two steps"},
    });
    for (const auto& [symbol, text, cause] : refusals) {
        const std::string error = error_of(symbol, text);
        EXPECT_NE(error.find(cause), std::string::npos) << text << ": " << error;
    }
}

TEST(Values, ARefusalNamesTheControlAndTheChoices) {
    EXPECT_EQ(error_of("placement", "top"),
              "placement: \"top\" is unknown; use both, left, right, mid or side");
    EXPECT_EQ(error_of("gain", "40"), "gain: \"40\" is out of range; use -36 dB to 36 dB");
}

TEST(Values, ASlopeIsSixDecibelsAnOrder) {
    EXPECT_EQ(parse_slope("24"), 4);
    EXPECT_EQ(parse_slope("6dB"), 1);
    EXPECT_EQ(parse_slope("192 dB per octave"), 32);
    EXPECT_EQ(error_of([] { return parse_slope("25"); }),
              "slope: \"25\" lies between two steps; use 6 to 192 dB/oct in steps of 6");
}

TEST(Values, TheClassicQWorksBackwards) {
    EXPECT_EQ(parse_q("1"), 0);
    EXPECT_NEAR(parse_q("0,5"), 12.0412, 1e-4);
    EXPECT_NEAR(parse_q("2"), -12.0412, 1e-4);
    EXPECT_EQ(error_of([] { return parse_q("0"); }),
              "q: \"0\" is out of range; use 0.126 to 2.818, where 1 is Butterworth and less "
              "resonates");
}

TEST(Values, ATempoMayHaveItsUnit) {
    EXPECT_EQ(parse_tempo("133,7 BPM"), 133.7);
    EXPECT_EQ(error_of([] { return parse_tempo("0"); }),
              "tempo: \"0\" is out of range; use 1 to 999 bpm");
}

TEST(Values, AreWrittenShortAndWithTheirUnit) {
    EXPECT_EQ(format_value(control(ControlId::frequency), 1500), "1.5 kHz");
    EXPECT_EQ(format_value(control(ControlId::frequency), 999.99F), "1 kHz");
    EXPECT_EQ(format_value(control(ControlId::frequency), 261.6256F), "261.6 Hz");
    EXPECT_EQ(format_value(control(ControlId::gain), -0.0001F), "0 dB");
    EXPECT_EQ(format_value(control(ControlId::order), 4), "24 dB/oct");
    EXPECT_EQ(format_value(control(ControlId::lfo_phase), 90), "90\u00B0");
    EXPECT_EQ(format_value(control(ControlId::type), 1), "highpass");
    EXPECT_EQ(format_value(control(ControlId::type), NAN), "lowpass");
}

TEST(Values, WhatIsWrittenReadsBack) {
    for (const Control& each : controls) {
        for (int step = 0; step <= 1000; ++step) {
            const auto value = static_cast<float>(value_at(each, step / 1000.0));
            const std::string text = format_value(each, value);
            ASSERT_NEAR(parse_value(each, text), value, 0.0006 + 0.005 * std::abs(value)) << text;
        }
    }
}

TEST(Spelling, QuotedTextCannotDriveATerminal) {
    EXPECT_EQ(in_quotes("caf\u00E9\x1b[2J\xff\n"), "\"caf\u00E9\\x1b[2J\\xff\\x0a\"");
    EXPECT_LT(in_quotes(std::string(5000, 'x')).size(), 130U);
}

TEST(Spelling, OnlyWellFormedTextIsPrintable) {
    EXPECT_TRUE(is_printable("a \u00E9 \u97F3 \U0001F3B8"));
    for (const char* text :
         {"\t", "\x7f", "\xc2\x9b", "\xe9", "\xc3", "\xc0\xaf", "\xed\xa0\x80"}) {
        EXPECT_FALSE(is_printable(text)) << escaped(text);
    }
}

} // namespace
} // namespace maxflat
