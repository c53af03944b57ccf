#include "catalogue/plugins.hpp"
#include "standalone/console/commands.hpp"
#include "standalone/console/lines.hpp"

#include <gtest/gtest.h>

#include <map>

namespace maxflat {
namespace {

class PresetsInMemory : public PresetStore {
public:
    [[nodiscard]] std::vector<std::string> names() const override { return {"One", "Two"}; }
    [[nodiscard]] Settings load(std::string_view name) const override {
        return saved.at(std::string(name));
    }
    std::string save(std::string_view name, const Settings& settings) override {
        saved[std::string(name)] = settings;
        return "memory";
    }

    std::map<std::string, Settings> saved;
};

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

    SharedSettings settings{{}, 2};
    PresetsInMemory presets;
};

std::vector<std::string> texts_of(const std::vector<Line>& lines) {
    std::vector<std::string> texts;
    texts.reserve(lines.size());
    for (const Line& line : lines) {
        texts.push_back(line.fault.empty() ? line.text : '!' + std::string(line.fault));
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
}

TEST_F(Commands, WhatShowPrintsRestoresTheSettings) {
    Settings wanted;
    wanted.set(Type::tilt).set(Family::elliptic).set(Placement::mid).set(ControlId::order, 7);
    wanted.set(ControlId::frequency, 1500).set(ControlId::gain, -4.5).set(ControlId::match, 1);
    settings.store(wanted);
    const std::vector<Line> lines = LineSplitter().feed(run("show"));
    settings.store({});
    for (const Line& line : lines) {
        run(line.text);
    }
    EXPECT_EQ(lines.size(), catalogue::stereo.controls.size());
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
    EXPECT_EQ(run("presets"), "One\nTwo\n");
}

TEST_F(Commands, PlacementNeedsTwoChannels) {
    SharedSettings mono({}, 1);
    presets.saved["wide"].set(Placement::side);
    EXPECT_THROW(run_command("placement side", mono, presets), std::runtime_error);
    EXPECT_THROW(run_command("preset wide", mono, presets), std::runtime_error);
    EXPECT_EQ(mono.load(), Settings());
}

TEST_F(Commands, HelpCoversEveryControl) {
    const std::string help = run("help");
    for (const Control& each : catalogue::stereo.controls) {
        EXPECT_NE(help.find(each.help), std::string::npos) << each.symbol;
    }
}

TEST(Lines, EndAsOnAnySystemHoweverTheBytesArrive) {
    const std::string_view file = "\uFEFFone\r\ntwo\n\nthree\rfour";
    for (std::size_t cut = 0; cut <= file.size(); ++cut) {
        LineSplitter splitter;
        std::vector<Line> lines = splitter.feed(file.substr(0, cut));
        for (const auto& more : {splitter.feed(file.substr(cut)), splitter.finish()}) {
            lines.insert(lines.end(), more.begin(), more.end());
        }
        ASSERT_EQ(texts_of(lines), (std::vector<std::string>{"one", "two", "", "three", "four"}));
        EXPECT_EQ(lines.back().number, 5U);
    }
}

TEST(Lines, OneOver4KiBIsRefusedWholeAndTheNextIsRead) {
    const std::string longest(4096, 'x');
    const auto texts = texts_of(LineSplitter().feed(longest + "\r\n" + longest + "quit\nshow\n"));
    ASSERT_EQ(texts.size(), 3U);
    EXPECT_EQ(texts[0], longest);
    EXPECT_TRUE(texts[1].starts_with("!the line is longer than 4 KiB"));
    EXPECT_EQ(texts[2], "show");
}

TEST(Lines, Utf16IsNamedOnce) {
    using namespace std::string_view_literals;
    EXPECT_EQ(texts_of(LineSplitter().feed("\xFF\xFEq\0\r\0\n\0q\0\r\0\n\0"sv)),
              std::vector<std::string>{"!the input is in UTF-16; save it as UTF-8"});
}

} // namespace
} // namespace maxflat
