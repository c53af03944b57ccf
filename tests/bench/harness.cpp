#include "bench/harness.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>
#include <random>

namespace maxflat::bench {
namespace {

constexpr int repetitions = 15;

class LeastFigures : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override {
        PrintBasicContext(&GetOutputStream(), context);
        return true;
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.run_type == Run::RT_Iteration) {
                const auto own = run.counters.find("figure");
                const double figure = own != run.counters.end()
                                          ? own->second.value
                                          : run.GetAdjustedRealTime() / run.counters.at("items");
                double& least =
                    figures.try_emplace(run.run_name.function_name, figure).first->second;
                least = std::min(least, figure);
            }
        }
    }

    Figures figures;
};

benchmark::internal::Benchmark* add(const std::string& name,
                                    const std::function<void(benchmark::State&)>& body) {
    return benchmark::RegisterBenchmark(name.c_str(), body)->Repetitions(repetitions);
}

} // namespace

void add_timing(const std::string& name, std::size_t items, const std::function<Work()>& prepare) {
    add(name, [=, work = std::make_shared<Work>()](benchmark::State& state) {
        constexpr std::size_t batch = 64;
        if (!*work) {
            *work = prepare();
        }
        (*work)(batch);
        while (state.KeepRunningBatch(batch)) {
            (*work)(batch);
        }
        state.counters["items"] = static_cast<double>(items);
    })->MinTime(0.01);
}

void add_figure(const std::string& name, const std::function<double()>& measure) {
    add(name, [=](benchmark::State& state) {
        while (state.KeepRunning()) {
            state.counters["figure"] = measure();
        }
    })->Iterations(1);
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

Buffers::Buffers(std::size_t channels, std::size_t frames, float amplitude) {
    constexpr std::size_t line = 16;
    const std::size_t stride = (frames + line - 1) / line * line;
    samples_.resize(2 * channels * stride + line);
    std::minstd_rand random(1);
    std::uniform_real_distribution<float> noise(-1, 1);
    std::generate(samples_.begin(), samples_.end(), [&] { return amplitude * noise(random); });
    void* start = samples_.data();
    std::size_t space = samples_.size() * sizeof(float);
    auto* first = static_cast<float*>(std::align(line * sizeof(float), 1, start, space));
    for (std::size_t i = 0; i < channels; ++i) {
        inputs.push_back(first + i * stride);
        outputs.push_back(first + (channels + i) * stride);
    }
}

Sweep::Sweep() : cutoffs_hz_(static_cast<std::size_t>(rate_hz / 2 / 256)) {
    const double step = 2 * std::numbers::pi / static_cast<double>(cutoffs_hz_.size());
    for (std::size_t i = 0; i < cutoffs_hz_.size(); ++i) {
        cutoffs_hz_[i] =
            static_cast<float>(1500 * std::pow(3, std::sin(step * static_cast<double>(i))));
    }
}

} // namespace maxflat::bench
