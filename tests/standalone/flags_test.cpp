#include "catalogue/plugins.hpp"
#include "core/controls.hpp"
#include "live_test.hpp"

#include <algorithm>
#include <fstream>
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
    for (const Control& each : catalogue::stereo.controls) {
        EXPECT_TRUE(contains(help.output, "--" + std::string(each.symbol) + ' '));
    }
    EXPECT_TRUE(contains(run({"response", "--help"}).output, "--rate"));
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
        {{"--name", std::string(64, 'n')}, "use 1 to 63 bytes"},
        {{"--cc", "74=cutoff"}, "is not a control; use enabled, type"},
        {{"--midi-channel", "17"}, "use 1 to 16"},
        {{"--osc", "65536"}, "use 0 to 65535"},
        {{"--osc-bind", "127.0.0.1"}, "requires --osc"},
        {{"--preset", "Nowhere"}, "neither a preset nor a file; use \"Air\", "},
        {{"response", "--rate", "44.1"}, "use 8 kHz to 768 kHz"},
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
