#include "presets_in_memory.hpp"
#include "standalone/console/commands.hpp"
#include "standalone/console/lines.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

class Commands : public testing::Test {
public:
    std::string run(std::string_view line) { return run_command(line, settings, presets).text; }

    std::string error_of(std::string_view line) {
        try {
            return "accepted: " + run(line);
        } catch (const std::runtime_error& error) {
            return error.what();
        }
    }

    SharedSettings settings{{}, {}};
    PresetsInMemory presets;
};

std::vector<std::string> texts_of(const std::vector<Line>& lines) {
    std::vector<std::string> texts;
    texts.reserve(lines.size());
    for (const Line& line : lines) {
        texts.push_back(line.error.empty() ? line.text : '!' + std::string(line.error));
    }
    return texts;
}

TEST_F(Commands, SetAControlAndConfirmIt) {
    for (const char* line : {"frequency 500", "  FREQUENCY\t0,5 kHz ", "frequency=500",
                             "frequency = 500", "Frequency: 500 #low", "frequency\u00A0500"}) {
        settings.store({});
        EXPECT_EQ(run(line), "frequency 500 Hz\n") << line;
        EXPECT_EQ(settings.load(), Settings().set(ControlId::frequency, 500)) << line;
    }
}

TEST_F(Commands, TellASharpFromAComment) {
    EXPECT_EQ(run("frequency A#4 # a semitone up"), "frequency 466.2 Hz\n");
    EXPECT_EQ(run("# frequency 80"), "");
    EXPECT_EQ(run("frequency"), "frequency 466.2 Hz\n");
}

TEST_F(Commands, SlopeAndQSetTheirControls) {
    EXPECT_EQ(run("slope 48"), "order 8  # 48 dB/oct\n");
    EXPECT_EQ(run("q 0.5"), "resonance 12.04 dB\n");
}

TEST_F(Commands, SayWhenAControlHasNoEffect) {
    EXPECT_EQ(run("gain 6"), "gain 6 dB  # not used by this filter\n");
    const std::vector<std::array<std::string, 3>> remarks{
        {"", "gain 6",
         "gain has no effect on type lowpass; it needs type lowshelf, highshelf, bandshelf or "
         "tilt"},
        {"type bell", "q 2",
         "q has no effect on type bandshelf; width sets a band's Q, as in width Q2"},
        {"", "ripple 1",
         "ripple has no effect on family butterworth; it needs family chebyshev1 or elliptic"},
        {"order 1", "resonance 6", "resonance has no effect at order 1; it needs order 2 or more"},
        {"", "lfo-rate 4", "lfo_rate has no effect while lfo_depth is 0"},
        {"", "resolution 200", "resolution has no effect without --linear"},
        {"envelope_source sc", "envelope_depth 2", "start with --sidechain"},
    };
    for (const auto& [before, line, remark] : remarks) {
        settings.store({});
        run(before);
        const Reply reply = run_command(line, settings, presets);
        ASSERT_EQ(reply.remarks.size(), 1U) << line;
        EXPECT_TRUE(reply.remarks[0].ends_with(remark)) << reply.remarks[0];
    }
    EXPECT_TRUE(run_command("resonance 6", settings, presets).remarks.empty());
}

TEST_F(Commands, LinearPhaseRefusesModulation) {
    SharedSettings linear({}, {2, FilterKind::linear_phase});
    presets.saved["Wah"].set(ControlId::envelope_depth, 3);
    for (const char* line : {"lfo_depth 1", "lfo_sync 1/4", "tempo 90", "preset Wah"}) {
        EXPECT_THROW(run_command(line, linear, presets), std::runtime_error) << line;
    }
    EXPECT_EQ(linear.load(), Settings());
}

TEST_F(Commands, WhatShowPrintsRestoresTheSettings) {
    Settings wanted;
    wanted.set(Type::tilt).set(Family::elliptic).set(Placement::mid).set(ControlId::order, 7);
    wanted.set(ControlId::frequency, 1500).set(ControlId::gain, -4.5).set(ControlId::match, 1);
    wanted.set(ControlId::lfo_sync, 5).set(ControlId::lfo_phase, 90).set(EnvelopeSource::notes);
    settings.store(wanted);
    run("tempo = 133,75 bpm");
    const std::vector<Line> lines = LineSplitter().feed(run("show"));
    settings.store({});
    settings.set_tempo(120);
    for (const Line& line : lines) {
        run(line.text);
    }
    EXPECT_EQ(lines.size(), ClientSetup().controls().size() + 1);
    EXPECT_EQ(settings.tempo_bpm(), 133.75);
    EXPECT_EQ(settings.load(), wanted);
}

TEST_F(Commands, ARefusedLineChangesNothing) {
    EXPECT_NE(error_of("frequency 1,000").find("ambiguous"), std::string::npos);
    EXPECT_NE(error_of("frequency =").find("missing"), std::string::npos);
    EXPECT_NE(error_of("cutoff 80").find("\"cutoff\" is not a command; use show, "),
              std::string::npos);
    EXPECT_EQ(error_of("save # nothing"), "save needs a name after it");
    EXPECT_EQ(error_of("quit smoking"), "quit takes nothing after it");
    EXPECT_EQ(settings.load(), Settings());
}

TEST_F(Commands, ANameIsTheRestOfTheLine) {
    run("frequency 80");
    run("save Take #2 \"a/b\" = \u00E9 # for the encore");
    run("frequency 90");
    run("preset Take #2 \"a/b\" = \u00E9");
    EXPECT_EQ(settings.load()[ControlId::frequency], 80);
    EXPECT_EQ(run("presets"), "Rumble\nWide\n");
}

TEST_F(Commands, QuotesAroundANameAreNoPartOfIt) {
    for (const auto& [typed, name] : std::vector<std::pair<std::string, std::string>>{
             {R"("x")", "x"},
             {"'my take' # the best", "my take"},
             {"\u201Ca # b\u201D", "a # b"},
             {R"(--force "--force")", "--force"},
             {R"('"x"')", R"("x")"},
             {R"("a" and "b")", R"("a" and "b")"},
             {"'til dawn", "'til dawn"},
         }) {
        presets.saved.clear();
        run("save " + typed);
        EXPECT_TRUE(presets.is_saved(name)) << typed;
    }
    EXPECT_EQ(run("preset \"'til dawn\""), "loaded \"'til dawn\"\n");
    EXPECT_EQ(error_of(R"(save "")"), "save needs a name after it");
    EXPECT_EQ(error_of("save --force"), "save needs a name after it");
}

TEST_F(Commands, PlacementNeedsTwoChannels) {
    SharedSettings mono({}, {1});
    EXPECT_THROW(run_command("placement side", mono, presets), std::runtime_error);
    EXPECT_THROW(run_command("preset Wide", mono, presets), std::runtime_error);
    EXPECT_EQ(mono.load(), Settings());
}

TEST_F(Commands, HelpCoversEveryControl) {
    const std::string help = run("help");
    for (const Control& each : ClientSetup().controls()) {
        EXPECT_NE(help.find(each.help), std::string::npos) << each.symbol;
    }
}

std::string in_utf16(std::u16string_view text, bool is_big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        const std::string pair{static_cast<char>(unit / 256), static_cast<char>(unit % 256)};
        bytes += is_big_endian ? pair : std::string(pair.rbegin(), pair.rend());
    }
    return bytes;
}

void expect_lines(std::string_view file, const std::vector<std::string>& texts) {
    for (std::size_t cut = 0; cut <= file.size(); ++cut) {
        LineSplitter splitter;
        std::vector<Line> lines = splitter.feed(file.substr(0, cut));
        for (const auto& more : {splitter.feed(file.substr(cut)), splitter.finish()}) {
            lines.insert(lines.end(), more.begin(), more.end());
        }
        ASSERT_EQ(texts_of(lines), texts);
        EXPECT_EQ(lines.back().number, texts.size());
    }
}

TEST(Lines, EndAsOnAnySystemHoweverTheBytesArrive) {
    expect_lines("\uFEFFone\r\ntwo\n\nthree\rfour", {"one", "two", "", "three", "four"});
}

TEST(Lines, OneOver4KiBIsRefusedWholeAndTheNextIsRead) {
    const std::string longest(4096, 'x');
    const auto texts = texts_of(LineSplitter().feed(longest + "\r\n" + longest + "quit\nshow\n"));
    ASSERT_EQ(texts.size(), 3U);
    EXPECT_EQ(texts[0], longest);
    EXPECT_TRUE(texts[1].starts_with("!the line is longer than 4 KiB"));
    EXPECT_EQ(texts[2], "show");
}

TEST(Lines, Utf16IsReadAfterItsMarkAndUtf8MayFollow) {
    for (const bool is_big_endian : {false, true}) {
        // U+010A has a line feed for one of its bytes.
        const std::string file =
            in_utf16(u"\uFEFFgain \u22123\r\nsave \u010A\U0001F3B8\r\n", is_big_endian);
        expect_lines(file + "quit", {"gain \u22123", "save \u010A\U0001F3B8", "quit"});
    }
}

TEST(Lines, Utf16CutShortOrWithoutItsMarkIsNamed) {
    expect_lines(in_utf16(u"\uFEFFmix 10", false) + '0',
                 {"!the input ends in the middle of a UTF-16 character"});
    expect_lines(
        in_utf16(u"mix 10", false),
        {"!the line has zero bytes in it; save it as UTF-8, or as UTF-16 with a byte-order mark"});
}

} // namespace
} // namespace maxflat::test
