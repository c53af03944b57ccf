// The status line, as tmux shows it.
#include "live_test.hpp"
#include "support/needs.hpp"

namespace maxflat::test {
namespace {

class Terminal : public LiveTest {
public:
    void SetUp() override {
        MAXFLAT_NEEDS("tmux");
        const std::string script = "trap : INT; '" MAXFLAT_PROGRAM "' --no-reconnect --server " +
                                   server.name() + " --name " + LiveClient::name() +
                                   "; echo ended $?; sleep 30";
        tmux({"new-session", "-d", "-x", "100", "-y", "12", "sh", "-c", script});
        ASSERT_TRUE(status_shows("in  -inf out  -inf dB"));
    }

    void TearDown() override {
        if (!IsSkipped()) {
            tmux({"kill-server"});
        }
    }

    std::string tmux(CommandLine arguments) {
        arguments.insert(arguments.begin(),
                         {"tmux", "-f", "/dev/null", "-S", home.path() / "tmux"});
        const Outcome outcome = run_program(arguments, home.environment());
        EXPECT_EQ(outcome.status, 0) << outcome.errors;
        return outcome.output;
    }

    std::string screen() { return tmux({"capture-pane", "-p"}); }

    testing::AssertionResult status_shows(const std::string& text) {
        const auto last_row = [&] { return tmux({"capture-pane", "-p", "-S", "11"}); };
        return testing::AssertionResult(
                   eventually([&] { return bool(contains(last_row(), text)); }))
               << screen();
    }
};

TEST_F(Terminal, TheLastRowShowsTheSettingLevelsClippingAndXruns) {
    probe.emplace(server.name());
    probe->attach(LiveClient::name());
    probe->loop({0.5F});
    EXPECT_TRUE(status_shows("in  -6.0 out  -6.0 dB   | xruns "));
    tmux({"send-keys", "help", "Enter", "level 12", "Enter"});
    EXPECT_TRUE(status_shows("in  -6.0 out   6.0 CLIP"));
    EXPECT_TRUE(status_shows("| lowpass 1 kHz, 24 dB/oct, level 12 dB"));
    EXPECT_TRUE(contains(screen(), "level 12 dB\n\nin ")); // The help has scrolled above it.

    tmux({"send-keys", "C-c"});
    ASSERT_TRUE(eventually([&] { return bool(contains(screen(), "ended 0")); })) << screen();
    EXPECT_FALSE(contains(screen(), "xruns"));
}

} // namespace
} // namespace maxflat::test
