// What ./run shows on a machine with no server: the client at work on a private one. Arguments
// are flags for `maxflat`.
#include "live_client.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <sstream>

namespace maxflat::test {
namespace {

constexpr double tolerance_db = 0.01;
/// Below this, the rounding of float samples shows in the measurement.
constexpr double floor_db = -100;

struct Point {
    double hz;
    double db;
};

/// By way of a preset, which holds exactly what the flags came to.
std::vector<Point> designed_response(LiveClient& client, const Home& home) {
    client.type("placement both\nsave Demonstration");
    const Outcome outcome =
        run_program(maxflat_with({"response", "--preset", "Demonstration", "--at", "125", "250",
                                  "500", "1k", "2k", "4k", "8k"}),
                    home.environment());
    if (outcome.status != 0) {
        throw std::runtime_error(outcome.errors.substr(0, outcome.errors.find('\n')));
    }
    std::istringstream rows(outcome.output.substr(outcome.output.find('\n') + 1));
    std::vector<Point> points;
    for (std::string row; std::getline(rows, row);) {
        points.push_back({std::stod(row), std::stod(row.substr(row.find(',') + 1))});
    }
    return points;
}

/// Prints a row, and returns whether the two agree.
bool compare(const Point& designed, double measured_db) {
    std::printf("%7.0f Hz %9.3f dB %9.3f dB%s\n", designed.hz, designed.db, measured_db,
                designed.db < floor_db ? "  (only has to be under -100 dB)" : "");
    std::fflush(stdout);
    return std::abs(std::max(measured_db, floor_db) - std::max(designed.db, floor_db)) <
           tolerance_db;
}

bool demonstrate(const CommandLine& flags) {
    const char* real_home = std::getenv("HOME");
    const Home home(real_home != nullptr ? real_home + std::string("/.lv2") : "");
    const JackServer server;
    LiveClient client(server.name(), home, flags);
    const std::vector<Point> design = designed_response(client, home);
    JackProbe probe(server.name(), 1);
    probe.attach(LiveClient::name());

    std::cout << "Tones through the JACK ports of maxflat";
    for (const std::string& flag : flags) {
        std::cout << ' ' << flag;
    }
    std::cout << ",\non a private dummy server at " << probe.rate_hz() << " Hz:\n\n"
              << " frequency     designed     measured\n";
    bool agrees = true;
    for (const Point& point : design) {
        agrees = compare(point, probe.gain_db(point.hz)) && agrees;
    }
    std::cout << "\nThe measured response is " << (agrees ? "" : "NOT ") << "within "
              << tolerance_db << " dB of the design.\n";
    return client.stop() == 0 && agrees;
}

} // namespace
} // namespace maxflat::test

int main(int count, char** arguments) {
    try {
        maxflat::test::CommandLine flags(arguments + 1, arguments + count);
        if (flags.empty()) {
            flags = {"--type", "lowpass", "--frequency", "1k", "--slope", "24", "--resonance", "6"};
        }
        return maxflat::test::demonstrate(flags) ? EXIT_SUCCESS : EXIT_FAILURE;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return EXIT_FAILURE;
    }
}
