#include "core/controls/control_set.hpp"
#include "live_test.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <sstream>

namespace maxflat::test {
namespace {

Outcome run(CommandLine arguments) {
    const Home home;
    Environment environment = home.environment();
    environment.emplace_back("JACK_DEFAULT_SERVER=maxflat-absent");
    return run_program(maxflat_with(std::move(arguments)), environment);
}

std::string text_of(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

TEST(Flags, HelpAndVersionNeedNoServer) {
    EXPECT_EQ(run({"--version"}).output, "maxflat " MAXFLAT_VERSION "\n");
    const Outcome help = run({"--help"});
    EXPECT_EQ(help.status, 0);
    for (const Control& each : every_control - ControlSet{ControlId::bands}) {
        std::string flag = "--" + std::string(each.symbol) + ' ';
        std::replace(flag.begin(), flag.end(), '_', '-');
        EXPECT_TRUE(contains(help.output, flag));
    }
    EXPECT_TRUE(contains(run({"response", "--help"}).output, "--rate"));
}

TEST(Flags, TheCommonOnesAreOnTheHelpsFirstScreen) {
    std::istringstream help(run({"--help"}).output);
    std::string first_screen;
    int rows = 0;
    for (std::string line; std::getline(help, line);) {
        EXPECT_LE(line.size(), 80U) << line;
        first_screen += ++rows < 24 ? line + '\n' : "";
    }
    for (const char* word : {"maxflat render", "--type", "--frequency", "--slope", "--resonance",
                             "--gain", "--preset", "--connect-in", "--connect-out", "--gui"}) {
        EXPECT_TRUE(contains(first_screen, word));
    }
}

TEST(Flags, AMistakeGetsOneLineWithTheCauseAndTheRemedy) {
    const std::vector<std::pair<CommandLine, std::string>> mistakes{
        {{}, "no JACK server is running; start jackd"},
        {{"--server", "maxflat-missing"}, "no JACK server named \"maxflat-missing\""},
        {{"--cutoff", "80"}, "\"--cutoff\" is not a flag here; see maxflat --help"},
        {{"--frequency", "1.5", "kHz"}, "\"kHz\" belongs to no flag; quote a value"},
        {{"--frequency"}, "--frequency needs a value; see maxflat --help"},
        {{"--name", "--osc", "0"}, "--name needs a value"},
        {{"--frequency", "1,000"}, "could mean 1000 or 1; use 5 Hz to 30 kHz"},
        {{"--type", "comb\n"}, "\"comb\" is unknown; use lowpass, highpass"},
        {{"--order", "4", "--slope", "12"}, "set the same control; give one"},
        {{"--channels", "65"}, "out of range; use 1 to 64"},
        {{"--channels", "3", "--placement", "mid"}, "needs two channels"},
        {{"--channels", "1", "--preset", "Mono bass"}, "needs two channels"},
        {{"--name", "a:b"}, "no colon"},
        {{"--name", std::string(64, 'n')},
         "use 1 to " + std::to_string(jack_client_name_size() - 2) + " bytes"},
        {{"--cc", "74=cutoff"}, "is not a control; use enabled, type"},
        {{"--cc14", "1=mix", "--cc", "33=gain"}, "both need CC 33"},
        {{"--program", "0=Nowhere"}, "program 0: preset: \"Nowhere\""},
        {{"--tempo", "0"}, "use 1 to 999 bpm"},
        {{"--linear", "--lfo-depth", "1"}, "lfo_depth: the linear-phase filter has no modulation"},
        {{"--linear", "--sidechain"}, "no modulation; start without --linear"},
        {{"--connect-in", "system", "render"}, "no JACK server is running"},
        {{"response", "--at", "1k", "--points", "3"}, "--at excludes --points"},
        {{"--midi-channel", "17"}, "use 1 to 16"},
        {{"--osc", "65536"}, "use 0 to 65535"},
        {{"--osc-bind", "127.0.0.1"}, "requires --osc"},
        {{"--preset", "Nowhere"}, "neither a preset nor a file; use \"Air\", "},
        {{"response", "--rate", "44.1"}, "use 8 kHz to 768 kHz"},
        {{"--split"}, "--split needs a value"},
        {{"--split", "80", "50k"}, "split2: \"50k\" is out of range"},
        {{"--split", "80", "1,000"}, "could mean 1000 or 1"},
        {{"--split", "80,2500"}, "put spaces between frequencies"},
        {{"--split", "80", "200", "2k", "8k"}, "give 1 to 3"},
        {{"--split", "80", "--split1", "90"}, "set the same control"},
        {{"--split", "80", "--bands", "3"}, "--bands is not a flag; --split 80 makes two"},
        {{"--split1", "80"}, "split1: that is for a crossover; start with --split"},
        {{"--connect-band1", "system"}, "connect-band1: that is for a crossover"},
        {{"response", "--band", "1"}, "band: that is for a crossover"},
        {{"--split", "80", "--connect-band3", "system"},
         "connect-band3: this crossover has only 2"},
        {{"--split", "80", "--slope2", "12"}, "slope2: this crossover has only 2 bands"},
        {{"--split", "80", "--type", "lowpass"}, "type: a crossover has no such control"},
        {{"--split", "80", "--level", "-3"}, "no such control; use volume, or level1"},
        {{"--split", "80", "--sidechain"}, "a crossover has no modulation"},
        {{"--split", "80", "--tempo", "120"}, "a crossover has no modulation"},
        {{"--split", "80", "--preset", "Rumble"}, "is for a filter, and this is a crossover of 2"},
        {{"--split", "80", "--preset", "Three-way"}, "is for a crossover of 3 bands, and this is"},
        {{"--split", "80", "--program", "0=Three-way"}, "program 0: preset: \"Three-way\" is for"},
        {{"--program", "0=Two-way"}, "is for a crossover of 2 bands, and this is a filter"},
        {{"--split", "80", "200", "2k", "--cc", "1=bands"}, "bands: it stays at 4"},
        {{"--split", "80", "--cc", "1=slope"}, "use slope1"},
        {{"response", "--split", "80", "--band", "3"}, "use 1 to 2"},
        {{"response", "--split", "80", "--band", "all"}, "use 1 to 2"},
        {{"coefficients", "--split", "80"}, "add --band N"},
        {{"response", "--at", "25k"}, "use 0 Hz to 24 kHz"},
    };
    for (const auto& [arguments, message] : mistakes) {
        const Outcome outcome = run(arguments);
        EXPECT_EQ(outcome.status, 1) << message;
        EXPECT_EQ(outcome.output, "");
        EXPECT_TRUE(contains(outcome.errors, message));
        EXPECT_EQ(std::count(outcome.errors.begin(), outcome.errors.end(), '\n'), 1) << message;
    }
}

TEST(Flags, TakeValuesAsPeopleTypeThem) {
    const Outcome formal = run({"coefficients", "--type", "highshelf", "--frequency", "1500",
                                "--gain", "-3", "--order", "2", "--match", "on"});
    const Outcome casual = run({"--match", "coefficients", "--Type=High-Shelf", "--frequency", "80",
                                "--frequency", "1k5", "--gain", "-3dB", "--slope", "12"});
    EXPECT_EQ(formal.status, 0);
    EXPECT_EQ(casual.output, formal.output) << casual.errors;
}

TEST(Flags, SplitTakesOnlyFrequenciesAndSlopeSetsEverySplit) {
    const Outcome formal = run({"response", "--band", "2", "--preset", "Three-way", "--split1",
                                "80", "--split2", "2500", "--order1", "8", "--order2", "2"});
    EXPECT_EQ(formal.status, 0);
    for (const CommandLine& split :
         std::vector<CommandLine>{{"--split", "80", "2k5"},
                                  {"--Split=80Hz", "2,5 kHz"},
                                  {"--split", "80", "--split", "2500"}}) {
        CommandLine flags{"--slope2", "12", "--slope", "48"};
        flags.insert(flags.end(), split.begin(), split.end());
        flags.insert(flags.end(), {"response", "--band", "2"});
        const Outcome casual = run(flags);
        EXPECT_EQ(casual.output + casual.errors, formal.output) << split[0];
    }
    EXPECT_TRUE(
        contains(run({"response", "--split", "2k", "80"}).errors, "split2 is below split1"));
}

TEST(Flags, EveryOneOfRelease2IsStillTaken) {
    std::istringstream line(
        "--preset Air --enabled --type ls --family ellip --slope 12 --frequency 1k5 --q 1 "
        "--gain -3 --ripple 1 --rejection 60 --match off --placement m --glide 5 --mix 50 "
        "--level -1 --channels 2 --name a_b --server maxflat-missing --connect-in a:1 b:* "
        "--connect-out c --connect-midi d --no-reconnect --cc 1=slope 71=none --cc 2=q "
        "--midi-channel all --osc 0 --osc-bind localhost");
    const Outcome live = run({std::istream_iterator<std::string>(line), {}});
    EXPECT_TRUE(live.errors.starts_with("maxflat: no JACK server named")) << live.errors;
    const Outcome table = run({"--order", "2", "--resonance", "3", "response", "--width", "2",
                               "--rate", "96k", "--from", "1k", "--to", "2k", "--points", "2"});
    EXPECT_TRUE(contains(table.output, "\n1000,-0.0102999"));
    EXPECT_TRUE(contains(run({"--list-presets"}).output, "Rumble\n"));
}

TEST(Flags, OneWithNoEffectGetsALineThatSaysWhatWouldHaveOne) {
    const Outcome idle = run({"coefficients", "--type", "bell", "--gain", "6", "--q", "2"});
    EXPECT_EQ(idle.status, 0);
    EXPECT_EQ(
        idle.errors,
        "maxflat: q has no effect on type bandshelf; width sets a band's Q, as in width Q2\n");
    // Half power at two frequencies whose distance is half of their geometric mean, 100 Hz.
    const Outcome band = run({"response", "--type", "bp", "--width", "Q2", "--frequency", "100",
                              "--lfo_depth=0", "--rate", "768k", "--at", "78.07764", "128.07764"});
    EXPECT_EQ(band.errors, "");
    EXPECT_TRUE(contains(band.output, "78.07764,-3.010"));
    EXPECT_TRUE(contains(band.output, "128.07764,-3.010"));
}

TEST(Flags, TheManPageHasEveryOne) {
    std::string page = text_of(MAXFLAT_MAN_PAGE);
    std::erase(page, '\\');
    std::istringstream help(run({"--help"}).output + run({"response", "--help"}).output);
    int flags = 0;
    for (std::string word; help >> word;) {
        if (word.starts_with("--")) {
            EXPECT_NE(page.find(word), std::string::npos) << word;
            ++flags;
        }
    }
    EXPECT_GT(flags, 30);
}

} // namespace
} // namespace maxflat::test
