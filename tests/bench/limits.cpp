#include "bench/tables.hpp"
#include "catalogue/plugins.hpp"
#include "core/filter.hpp"
#include "support/lv2_host.hpp"

#include <benchmark/benchmark.h>
#include <malloc.h>
#include <sys/resource.h>

#include <algorithm>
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

/// Adds its measurements under the row's name, and returns how the row's figure follows from them.
using Figure = std::function<double(const Figures&)>;
using Measure = std::function<Figure(const std::string& name)>;

Measure plain(const std::function<double()>& measure) {
    return [=](const std::string& name) {
        add_figure(name, measure);
        return [=](const Figures& figures) { return figures.at(name); };
    };
}

std::string add_channels(std::size_t channels) {
    std::string name = "channels/" + std::to_string(channels);
    add_timing(name, 256 * channels, [=] {
        return repeated([filter = std::make_shared<Filter>(rate_hz, channels),
                         buffers = std::make_shared<Buffers>(channels, 256)] {
            filter->process(buffers->inputs.data(), buffers->outputs.data(), 256);
        });
    });
    return name;
}

Measure one_of(std::size_t channels) {
    return [=](const std::string& /*name*/) {
        return [many = add_channels(channels), one = add_channels(1)](const Figures& figures) {
            return figures.at(many) / figures.at(one);
        };
    };
}

constexpr std::size_t period_frames = 64;
constexpr std::size_t calls_a_second = 750;
constexpr std::size_t timed_calls = 4 * calls_a_second;

/// Changes the settings before each call.
using Script = void (*)(Settings&, std::size_t call);

/// The order switches five times a second, in the end with the whole history to catch up on.
void switch_order(Settings& settings, std::size_t call) {
    settings.set(ControlId::order, call / 150 % 2 == 0 ? 31 : 32);
}

/// Every continuous control of the filter sweeps its whole range, and the order switches so often
/// that two filters run at once, except for a pause in each second that is long enough to settle
/// in.
void move_every_control(Settings& settings, std::size_t call) {
    if (call % calls_a_second >= 550) {
        settings.set(ControlId::glide, 20);
        return;
    }
    for (const Control& each : filter_controls - ControlSet{ControlId::invert}) {
        if (!each.is_whole()) {
            const double turns = static_cast<double>(call * (7 + index_of(each.id))) / 3000;
            settings.set(each.id, value_at(each, 0.5 + 0.5 * std::sin(6.283 * turns)));
        }
    }
    settings.set(ControlId::order, call / 20 % 2 == 0 ? 32 : 31);
}

/// Every repetition makes the same calls, so a call's least time is its own cost, without the
/// moments when the machine took the processor away. The figure is a share of the period.
Measure slowest_call(const Settings& first, Script script) {
    return plain([=, least = std::make_shared<std::vector<double>>(timed_calls, HUGE_VAL)] {
        Lv2Host host(catalogue::stereo.uri);
        const Buffers buffers(2, period_frames);
        host.connect_audio(buffers.inputs, buffers.outputs);
        Settings settings = first;
        for (std::size_t call = 0; call < timed_calls; ++call) {
            script(settings, call);
            host.set(settings);
            const auto start = Clock::now();
            host.run(period_frames);
            (*least)[call] = std::min((*least)[call], microseconds_since(start));
        }
        return *std::max_element(least->begin(), least->end()) * calls_a_second / 1e6 * 100;
    });
}

struct Instances {
    double kibibytes;
    /// The time to make one, against the time to touch as much fresh memory.
    double slowness;
};

/// Many are kept alive, so that each gets memory that the process has not touched.
Instances instantiate(const std::string& uri = catalogue::stereo.uri,
                      Trial::Source source = Trial::Source::built) {
    constexpr std::size_t count = 20;
    test::Lv2World& world = world_of(source);
    const Lv2Host library_loaded(uri, rate_hz, {.world = &world});
    const test::Lv2Features features(world, rate_hz);
    std::vector<const LV2_Feature*> list = features.list();
    list.push_back(nullptr);
    const LilvPlugin* plugin = world.plugin(uri);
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
    malloc_trim(0);
    const auto plain_start = Clock::now();
    const std::vector<char> plain(static_cast<std::size_t>(bytes), 1);
    benchmark::DoNotOptimize(plain.data());
    return {bytes / 1024 / count, microseconds / microseconds_since(plain_start)};
}

/// Of a new instance on fresh memory. Another goes first, and brings in the code and the stack.
double page_faults_while_running(const Settings& first) {
    const Buffers buffers(2, period_frames);
    const auto faults_so_far = [] {
        rusage usage{};
        getrusage(RUSAGE_THREAD, &usage);
        return static_cast<double>(usage.ru_minflt + usage.ru_majflt);
    };
    const auto faults_of = [&](Lv2Host& host) {
        host.connect_audio(buffers.inputs, buffers.outputs);
        Settings settings = first;
        const double before = faults_so_far();
        for (std::size_t call = 0; call < timed_calls; ++call) {
            move_every_control(settings, call);
            host.set(settings).run(period_frames);
        }
        return faults_so_far() - before;
    };
    Lv2Host earlier(catalogue::stereo.uri);
    faults_of(earlier);
    malloc_trim(0);
    Lv2Host fresh(catalogue::stereo.uri);
    return faults_of(fresh);
}

struct Limit {
    std::string name;
    Measure measure;
    double most;
    const char* unit;
};

std::vector<Limit> limits() {
    const Settings matched = Settings().set(ControlId::match, 1);
    const Settings heaviest = Settings(matched).set(Type::bandshelf).set(Family::elliptic);
    const Settings ringing =
        Settings(heaviest).set(ControlId::frequency, 50).set(ControlId::gain, 12);
    std::vector<Limit> all{
        {"one of 8 channels, against one alone", one_of(8), 1.05, "x"},
        // Their histories outgrow the caches, as those of many instances do.
        {"one of 64 channels, against one alone", one_of(64), 1.3, "x"},
        {"slowest call, the heaviest switch", slowest_call(ringing, switch_order), 10, "%"},
        {"slowest call, all moving, low-pass", slowest_call(matched, move_every_control), 10, "%"},
        {"slowest call, all moving, heaviest", slowest_call(heaviest, move_every_control), 25, "%"},
        {"an instance, its size", plain([] { return instantiate().kibibytes; }), 1536, "KiB"},
        {"an instance, made against its pages touched",
         plain([] { return instantiate().slowness; }), 1.5, "x"},
        {"an instance, page faults while it runs",
         plain([=] { return page_faults_while_running(heaviest); }), 0, ""}};
    for (const std::string name : {"mono", "stereo", "keyed", "linear-mono", "linear-stereo"}) {
        const std::string uri = "urn:maxflat:" + name;
        const auto growth = [=] {
            return instantiate(uri).kibibytes - instantiate(uri, Trial::Source::release).kibibytes;
        };
        // Memory is taken by the page, so less than one is no growth.
        if (Trial{"", Trial::Source::release, uri, ""}.is_installed()) {
            all.push_back({"memory above the release's, " + name, plain(growth), 4, "KiB"});
        }
    }
    return all;
}

} // namespace

Printer add_limits(const Choice& choice) {
    std::vector<std::pair<Limit, Figure>> rows;
    for (const Limit& limit : limits()) {
        if (choice.has(limit.name)) {
            rows.emplace_back(limit, limit.measure(limit.name));
        }
    }
    return [rows](const Figures& figures) {
        if (!rows.empty()) {
            std::printf("\n%-44s%9s%9s\n", "Limits", "is", "at most");
        }
        for (const auto& [limit, figure_of] : rows) {
            const double figure = figure_of(figures);
            std::printf("%-44s%9.2f%9.2f %-4s%s\n", limit.name.c_str(), figure, limit.most,
                        limit.unit, verdict(figure <= limit.most));
        }
    };
}

} // namespace maxflat::bench
