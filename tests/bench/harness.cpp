#include "bench/harness.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <memory>
#include <numbers>
#include <numeric>
#include <random>
#include <set>
#include <stdexcept>
#include <utility>

namespace maxflat::bench {
namespace {

using Clock = std::chrono::steady_clock;

/// How often a figure is taken, and how many of the least are averaged.
struct Turns {
    int taken;
    int counted;
};

/// A processor's clock comes and goes by a fifth, and the least time alone would favour whichever
/// case had met its best moment.
constexpr Turns timing_turns{120, 30};
constexpr Turns other_turns{15, 1};
constexpr auto time_for_batches = std::chrono::milliseconds(2);
constexpr std::size_t sweep_length = 93;
/// Whole sweeps, and at 256 frames about two seconds, which is once round a plugin's history.
constexpr std::size_t batch = 4 * sweep_length;

std::map<std::string, Turns>& added() {
    static std::map<std::string, Turns> all;
    return all;
}

class LeastFigures : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override {
        PrintBasicContext(&GetOutputStream(), context);
        return true;
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        if (runs.front().run_type != Run::RT_Iteration) {
            return;
        }
        std::multiset<double> taken;
        for (const Run& run : runs) {
            taken.insert(run.counters.at("figure"));
        }
        const std::string& name = runs.front().run_name.function_name;
        const int counted = added().at(name).counted;
        figures[name] =
            std::accumulate(taken.begin(), std::next(taken.begin(), counted), 0.0) / counted;
    }

    Figures figures;
};

void add_turns(const std::string& name, Turns turns, const std::function<double()>& measure) {
    if (added().emplace(name, turns).second) {
        const auto body = [=](benchmark::State& state) {
            while (state.KeepRunning()) {
                state.counters["figure"] = measure();
            }
        };
        benchmark::RegisterBenchmark(name.c_str(), body)->Repetitions(turns.taken)->Iterations(1);
    }
}

} // namespace

bool has_figure(const std::string& name) {
    return added().contains(name);
}

void add_timing(const std::string& name, std::size_t items, const std::function<Work()>& prepare) {
    add_turns(name, timing_turns, [=, work = std::make_shared<Work>()] {
        if (!*work) {
            *work = prepare();
            (*work)(batch);
        }
        auto least = Clock::duration::max();
        const auto end = Clock::now() + time_for_batches;
        for (auto start = Clock::now(); start < end || least == Clock::duration::max();) {
            (*work)(batch);
            const auto now = Clock::now();
            least = std::min(least, now - std::exchange(start, now));
        }
        return std::chrono::duration<double, std::nano>(least).count() /
               static_cast<double>(batch * items);
    });
}

void add_figure(const std::string& name, const std::function<double()>& measure) {
    add_turns(name, other_turns, measure);
}

Choice::Choice(int argc, char** argv) {
    std::copy_if(argv + 1, argv + argc, std::back_inserter(words_),
                 [](const char* word) { return word[0] != '-'; });
}

bool Choice::has(const std::string& row) const {
    offered_.push_back(row);
    return words_.empty() ||
           std::any_of(words_.begin(), words_.end(), [&](const std::string& word) {
               return row.find(word) != std::string::npos;
           });
}

void Choice::check() const {
    std::string names;
    for (const std::string& row : offered_) {
        names += "\n  " + row;
    }
    for (const std::string& word : words_) {
        if (names.find(word) == std::string::npos) {
            throw std::runtime_error(
                names.insert(0, "no row has '" + word + "' in its name; they are:"));
        }
    }
}

Figures run_all(int argc, char** argv) {
    std::string interleave = "--benchmark_enable_random_interleaving=true";
    std::vector<char*> arguments(argv, argv + argc);
    arguments.insert(arguments.begin() + 1, interleave.data());
    int count = argc + 1;
    benchmark::Initialize(&count, arguments.data());
    LeastFigures reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    benchmark::ClearRegisteredBenchmarks(); // they hold plugins, which must go before lilv does
    benchmark::Shutdown();
    return reporter.figures;
}

Buffers::Buffers(std::size_t input_count, std::size_t output_count, std::size_t frames,
                 float amplitude) {
    constexpr std::size_t line = 16;
    const std::size_t stride = (frames + line - 1) / line * line;
    samples_.resize((input_count + output_count) * stride + line);
    std::minstd_rand random(1);
    std::uniform_real_distribution<float> noise(-1, 1);
    std::generate(samples_.begin(), samples_.end(), [&] { return amplitude * noise(random); });
    void* start = samples_.data();
    std::size_t space = samples_.size() * sizeof(float);
    auto* first = static_cast<float*>(std::align(line * sizeof(float), 1, start, space));
    for (std::size_t i = 0; i < input_count; ++i) {
        inputs.push_back(first + i * stride);
    }
    for (std::size_t i = 0; i < output_count; ++i) {
        outputs.push_back(first + (input_count + i) * stride);
    }
}

Sweep::Sweep(double low, double high) : values_(sweep_length) {
    const double step = 2 * std::numbers::pi / static_cast<double>(values_.size());
    for (std::size_t i = 0; i < values_.size(); ++i) {
        const double way = (1 + std::sin(step * static_cast<double>(i))) / 2;
        values_[i] = static_cast<float>(low > 0 ? low * std::pow(high / low, way)
                                                : std::lerp(low, high, way));
    }
}

} // namespace maxflat::bench
