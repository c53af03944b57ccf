// The linear-phase plugins beside LSP Filter's linear modes, and their slowest calls.
// Usage: linear_bench [ROW...] [--benchmark_FLAG...]
#include "bench/contenders.hpp"
#include "bench/race.hpp"
#include "linear/rig.hpp"

#include <chrono>
#include <cstdio>

namespace maxflat::bench {
namespace {

using test::Lv2Host;
using test::linear_phase::uri_for;

/// Maxflat and each of the peer's modes, with its analysers off, as `set_up` makes them from a
/// Butterworth low-pass of order 4 and the symbol of its type.
template <class SetUp>
Race race_of(const std::string& name, SetUp set_up) {
    const Trial ours{"Maxflat", Trial::Source::built, uri_for(1), "frequency"};
    const Trial peer{"",
                     Trial::Source::system,
                     "http://lsp-plug.in/plugins/lv2/filter_mono",
                     "f",
                     {{"fm", 2}, {"s", 1}, {"ife", 0}, {"ofe", 0}}};
    Race race{name, set_up(ours, "type")};
    for (const auto& [who, mode] :
         {std::pair{"LSP FIR", 1.0F}, {"LSP FFT", 2.0F}, {"LSP SPM", 3.0F}}) {
        race.rivals.push_back(set_up(peer.with({{"mode", mode}}).called(who), "ft"));
    }
    return race;
}

/// Maxflat's cost grows with the time that a filter rings: the low-pass takes few taps, and the
/// high-pass takes them all.
std::vector<Race> races() {
    const auto low = [](const Trial& trial, const char* /*type*/) { return lowpass(trial, 4); };
    const auto high = [](const Trial& trial, const char* type) {
        return trial.with({{trial.cutoff_symbol, 20}}).relying_on(type, 1);
    };
    return {
        race_of("low-pass at 1 kHz, at rest", low),
        race_of("low-pass, swept from 500 to 4500 Hz",
                [&](const Trial& trial, const char* type) { return low(trial, type).swept(); }),
        race_of("high-pass at 20 Hz, at rest", high),
        race_of("high-pass, swept from 20 to 200 Hz", [&](const Trial& trial, const char* type) {
            return high(trial, type).moving(trial.cutoff_symbol, 20, 200);
        })};
}

constexpr std::size_t period_frames = 64;
constexpr std::size_t timed_calls = 3600;

/// Each stereo call's time as a share of the period, with the filter that is dearest to design.
/// Every control moves, the order and the placement switch in every call, and twice the plugin has
/// to take in its whole history: after activation, and on coming back from another resolution.
std::vector<double> time_calls(int resolution) {
    using Clock = std::chrono::steady_clock;
    Lv2Host host(uri_for(2));
    const Buffers buffers(2, period_frames);
    host.connect_audio(buffers.inputs, buffers.outputs);
    Settings settings =
        Settings().set(Type::bandshelf).set(Family::elliptic).set(ControlId::match, 1);
    constexpr std::array orders{32, 17, 4}; // the last two get the finest bins that they can
    std::vector<double> percents(timed_calls);
    for (std::size_t call = 0; call < percents.size(); ++call) {
        for (const Control& each : controls) {
            if (!each.is_whole()) {
                const double turns = static_cast<double>(call * (7 + index_of(each.id))) / 3000;
                settings.set(each.id, value_at(each, 0.5 + 0.5 * std::sin(6.283 * turns)));
            }
        }
        settings.set(ControlId::order, orders[call / 1200] - static_cast<int>(call % 2))
            .set(call % 3 == 0 ? Placement::mid : Placement::side)
            .set(ControlId::resolution, call / 100 == 9 ? (resolution + 7) % 8 : resolution);
        host.set(settings);
        const auto start = Clock::now();
        host.run(period_frames);
        percents[call] = std::chrono::duration<double>(Clock::now() - start).count() * rate_hz /
                         period_frames * 100;
    }
    return percents;
}

std::string slowest_name(const Resolution& resolution) {
    return "slowest call at " + std::string(resolution.choice.label);
}

/// Every repetition makes the same calls, so a call's least time is its own cost, without the
/// moments when the machine took the processor away.
void add_slowest(int resolution) {
    const auto least = std::make_shared<std::vector<double>>(timed_calls, HUGE_VAL);
    add_figure(slowest_name(resolutions[resolution]), [=] {
        const std::vector<double> percents = time_calls(resolution);
        std::transform(percents.begin(), percents.end(), least->begin(), least->begin(),
                       [](double a, double b) { return std::min(a, b); });
        return *std::max_element(least->begin(), least->end());
    });
}

void print_slowest(const Figures& figures) {
    constexpr double most = 10;
    std::printf("\n%-42s%9s%9s\n", "Of a 64-frame period, in stereo", "is", "at most");
    for (const Resolution& resolution : resolutions) {
        if (const auto row = figures.find(slowest_name(resolution)); row != figures.end()) {
            std::printf("%-42s%9.2f%9.2f %%  %s\n", row->first.c_str(), row->second, most,
                        verdict(row->second <= most));
        }
    }
}

} // namespace
} // namespace maxflat::bench

int main(int argc, char** argv) try {
    using namespace maxflat::bench;
    const Choice choice(argc, argv);
    const Printer print_races = add_races(races(), choice);
    for (int i = 0; i < std::ssize(maxflat::resolutions); ++i) {
        if (choice.has(slowest_name(maxflat::resolutions[i]))) {
            add_slowest(i);
        }
    }
    choice.check();
    const Figures figures = run_all(argc, argv);
    print_races(figures);
    print_slowest(figures);
} catch (const std::exception& error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 1;
}
