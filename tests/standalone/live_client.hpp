// What the tests of the built program share.
#pragma once

#include "support/jack_probe.hpp"
#include "support/scratch_folder.hpp"

#include <unistd.h>

#include <cmath>
#include <numbers>

namespace maxflat::test {

/// The textbook low-pass through the bilinear transform; swap the frequencies for the high-pass.
inline double butterworth_db(double hz, double cutoff_hz, int order = 4, double rate_hz = 48000) {
    using std::numbers::pi;
    const double w = std::tan(pi * hz / rate_hz) / std::tan(pi * cutoff_hz / rate_hz);
    return -10 * std::log10(1 + std::pow(w, 2 * order));
}

inline CommandLine maxflat_with(CommandLine arguments) {
    arguments.insert(arguments.begin(), MAXFLAT_PROGRAM);
    return arguments;
}

/// A home with no presets, and no other plugin in sight but on the path given.
class Home : public ScratchFolder {
public:
    explicit Home(const std::string& lv2_path = "")
        : lv2_path_((path() / ".lv2").string() + (lv2_path.empty() ? "" : ':' + lv2_path)) {}

    [[nodiscard]] Environment environment() const {
        return {"HOME=" + path().string(), "LV2_PATH=" + lv2_path_};
    }

private:
    std::string lv2_path_;
};

/// The built `maxflat`, running on a server once the constructor returns.
class LiveClient : public ChildProcess {
public:
    LiveClient(const std::string& server, const Home& home, CommandLine arguments)
        : ChildProcess(on(server, std::move(arguments)), home.environment()) {
        if (!says("running as")) {
            const std::string said = errors();
            throw std::runtime_error(said.empty() ? "maxflat did not start"
                                                  : said.substr(0, said.size() - 1));
        }
    }

    /// Unlike any other test's, for the reason that open_jack_client() gives.
    static std::string name() { return "maxflat-" + std::to_string(getpid()); }
    static std::string port(const std::string& short_name) { return name() + ':' + short_name; }

    /// Returns once the client has carried the lines out.
    void type(const std::string& lines) {
        write(lines + '\n' + echoed_control + '\n');
        echoes_ += 1 + count_in('\n' + lines + '\n', "\nshow\n"); // it prints one too
        if (!says(echoed_control + ' ', echoes_)) {
            throw std::runtime_error("maxflat does not answer: " + errors());
        }
    }

    /// One that the client has, and that the test does not type.
    std::string echoed_control = "width";

private:
    static CommandLine on(const std::string& server, CommandLine arguments) {
        arguments.insert(arguments.end(), {"--server", server, "--name", name()});
        return maxflat_with(std::move(arguments));
    }

    std::size_t echoes_ = 0;
};

} // namespace maxflat::test
