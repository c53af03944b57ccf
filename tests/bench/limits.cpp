#include "bench/tables.hpp"
#include "catalogue/plugins.hpp"
#include "core/filter.hpp"
#include "support/lv2_host.hpp"

#include <malloc.h>

#include <chrono>
#include <cmath>
#include <cstdio>

namespace maxflat::bench {
namespace {

using test::Lv2Host;
using Clock = std::chrono::steady_clock;

double microseconds_since(Clock::time_point start) {
    return std::chrono::duration<double, std::micro>(Clock::now() - start).count();
}

void add_plugin(const std::string& name, const catalogue::PluginSpec& plugin,
                const Settings& settings, std::size_t frames = 256, float amplitude = 0.5F) {
    add_timing(name, frames * plugin.channels, [=] {
        const auto host = std::make_shared<Lv2Host>(plugin.uri);
        const auto buffers = std::make_shared<Buffers>(plugin.channels, frames, amplitude);
        host->set(settings).process(test::Channels(plugin.channels, test::Samples(256, 1)));
        host->connect_audio(buffers->inputs, buffers->outputs);
        return repeated([host, buffers, frames] { host->run(frames); });
    });
}

void add_channels(const std::string& name, std::size_t channels) {
    add_timing(name, 256 * channels, [=] {
        return repeated([filter = std::make_shared<Filter>(rate_hz, channels),
                         buffers = std::make_shared<Buffers>(channels, 256)] {
            filter->process(buffers->inputs.data(), buffers->outputs.data(), 256);
        });
    });
}

/// Every continuous control sweeps its whole range, except for a pause
/// in each second that is long enough to settle in.
void move_every_control(Settings& settings, std::size_t call) {
    const bool pauses = call % 750 >= 550;
    for (const Control& each : catalogue::stereo.controls) {
        if (!each.is_whole() && !pauses) {
            const double turns = static_cast<double>(call * (7 + index_of(each.id))) / 3000;
            settings.set(each.id, value_at(each, 0.5 + 0.5 * std::sin(6.283 * turns)));
        }
    }
    if (pauses) {
        settings.set(ControlId::glide, 20);
    } else {
        settings.set(ControlId::order, call / 20 % 2 == 0 ? 32 : 31);
    }
}

constexpr std::size_t period_frames = 64;
constexpr std::size_t timed_calls = 6000;

/// Each stereo call's time in microseconds, with the order switching between 32 and 31 so often
/// that two filters run at once.
std::vector<double> time_calls(Settings settings) {
    Lv2Host host(catalogue::stereo.uri);
    const Buffers buffers(2, period_frames);
    host.connect_audio(buffers.inputs, buffers.outputs);
    std::vector<double> times(timed_calls);
    for (std::size_t call = 0; call < times.size(); ++call) {
        move_every_control(settings, call);
        host.set(settings);
        const auto start = Clock::now();
        host.run(period_frames);
        times[call] = microseconds_since(start);
    }
    return times;
}

double slowest_percent(std::vector<double> times) {
    std::sort(times.begin(), times.end());
    return times[times.size() * 999 / 1000] / (1e6 * period_frames / rate_hz) * 100;
}

/// Every repetition makes the same calls, so a call's least time is its own cost, without the
/// moments when the machine took the processor away. The plain figure has those in it.
void add_slowest(const std::string& name, const Settings& settings) {
    const auto least = std::make_shared<std::vector<double>>(timed_calls, HUGE_VAL);
    add_figure(name, [=] {
        const std::vector<double> times = time_calls(settings);
        std::transform(times.begin(), times.end(), least->begin(), least->begin(),
                       [](double a, double b) { return std::min(a, b); });
        return slowest_percent(*least);
    });
    add_figure(name + ", plain", [=] { return slowest_percent(time_calls(settings)); });
}

/// The same arithmetic in every call, about as long as the Butterworth's: what the machine alone
/// does to the percentile.
double fixed_work_percent() {
    std::vector<double> times(timed_calls);
    volatile double value = 1;
    for (double& time : times) {
        const auto start = Clock::now();
        for (int i = 0; i < 4000; ++i) {
            value = value * 0.5 + 1;
        }
        time = microseconds_since(start);
    }
    return slowest_percent(times);
}

struct Instances {
    double kibibytes;
    double microseconds;
};

/// Many are kept alive, so that each gets memory that the process has not touched.
Instances instantiate() {
    constexpr std::size_t count = 50;
    const Lv2Host library_loaded(catalogue::stereo.uri);
    test::Lv2World& world = test::Lv2World::built();
    const test::Lv2Features features(world, rate_hz);
    std::vector<const LV2_Feature*> list = features.list();
    list.push_back(nullptr);
    const LilvPlugin* plugin = world.plugin(catalogue::stereo.uri);
    const auto allocated = [] {
        return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
    };
    std::array<LilvInstance*, count> instances{};
    malloc_trim(0);
    const double before = allocated();
    const auto start = Clock::now();
    for (LilvInstance*& instance : instances) {
        instance = lilv_plugin_instantiate(plugin, rate_hz, list.data());
    }
    const double microseconds = microseconds_since(start);
    const double bytes = allocated() - before;
    std::for_each(instances.begin(), instances.end(), lilv_instance_free);
    return {bytes / 1024 / count, microseconds / count};
}

void print(const Figures& figures) {
    const auto line = [](const char* what, double figure, double most, const char* unit) {
        std::printf("%-55s%8.2f%8.2f %-4s%s\n", what, figure, most, unit, verdict(figure <= most));
    };
    const auto ratio = [&](const char* what, const char* above, const char* below, double most) {
        line(what, figures.at(above) / figures.at(below), most, "x");
    };
    // Two runs of the same work differ by up to this.
    constexpr double same = 1.05;
    std::printf("\n%-55s%8s%8s\n", "Limits", "is", "at most");
    ratio("stereo against mono, a channel", "stereo", "mono", same);
    ratio("order 32 against order 4", "order 32", "mono", 8);
    ratio("8 channels against 1, a channel", "8 channels", "1 channel", same);
    ratio("64 channels against 1, a channel", "64 channels", "1 channel", same);
    ratio("silence against signal", "silence", "mono", same);
    line("run(1), nothing changed", figures.at("run(1)"), 40, "ns");
    line("a settled bypass of 256 frames, less a plain copy",
         256 * (figures.at("bypass") - figures.at("copy")), figures.at("run(1)"), "ns");
    line("99.9th percentile, heaviest setting", figures.at("heaviest"), 25, "%");
    line("  with the machine's interruptions", figures.at("heaviest, plain"), 25, "%");
    line("99.9th percentile, Butterworth low-pass", figures.at("butterworth"), 3, "%");
    line("  with the machine's interruptions", figures.at("butterworth, plain"), 3, "%");
    std::printf("%-55s%8.2f%10s\n", "  and for a fixed loop of like length",
                figures.at("fixed work"), "%");
    line("an instance", figures.at("instance size"), 256, "KiB");
    line("instantiating", figures.at("instance time"), 1000, "us");
}

} // namespace

Printer add_limits() {
    add_plugin("mono", catalogue::mono, {});
    add_plugin("stereo", catalogue::stereo, {});
    add_plugin("order 32", catalogue::mono, Settings().set(ControlId::order, 32));
    add_plugin("silence", catalogue::mono, {}, 256, 0);
    add_plugin("run(1)", catalogue::mono, {}, 1);
    add_plugin("bypass", catalogue::mono, Settings().set(ControlId::enabled, 0));
    add_channels("1 channel", 1);
    add_channels("8 channels", 8);
    add_channels("64 channels", 64);
    const Settings matched = Settings().set(ControlId::match, 1);
    add_slowest("heaviest", Settings(matched).set(Type::bandshelf).set(Family::elliptic));
    add_slowest("butterworth", matched);
    add_figure("fixed work", fixed_work_percent);
    add_figure("instance size", [] { return instantiate().kibibytes; });
    add_figure("instance time", [] { return instantiate().microseconds; });
    return print;
}

} // namespace maxflat::bench
