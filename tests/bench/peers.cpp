#include "bench/tables.hpp"
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <cstdio>
#include <limits>

namespace maxflat::bench {
namespace {

using test::Lv2Host;

/// A plugin set up as a low-pass of some order.
struct Contender {
    std::string name;
    std::string uri;
    std::string cutoff_symbol;
    std::vector<std::pair<std::string, float>> settings;
};

/// Maxflat first.
std::vector<Contender> contenders(int order) {
    const auto n = static_cast<float>(order);
    std::vector<Contender> all{
        {"Maxflat", "urn:maxflat:mono", "frequency", {{"order", n}}},
        {"swh", "http://plugin.org.uk/swh-plugins/lowpass_iir", "cutoff", {{"stages", n / 2}}},
        {"LSP",
         "http://lsp-plug.in/plugins/lv2/para_equalizer_x16_mono",
         "f_0",
         {{"ft_0", 4}, {"fm_0", order == 16 ? 4 : 2}, {"s_0", order == 4 ? 1 : 3}}}};
    if (order == 4) {
        all.push_back(
            {"Calf", "http://calf.sourceforge.net/plugins/Filter", "freq", {{"mode", 1}}});
        all.push_back({"EQ1Q",
                       "http://eq10q.sourceforge.net/eq/eq1qm",
                       "filter1_freq",
                       {{"filter1_type", 4}, {"filter1_enable", 1}, {"filter1_q", 0.707F}}});
    }
    return all;
}

std::shared_ptr<Lv2Host> load(const Contender& contender) {
    const bool is_ours = contender.uri.starts_with("urn:maxflat:");
    auto host = std::make_shared<Lv2Host>(
        contender.uri, rate_hz,
        test::HostOptions{.world = is_ours ? &test::Lv2World::built() : &test::Lv2World::system()});
    for (const auto& [symbol, value] : contender.settings) {
        host->set(symbol, value);
    }
    host->set(contender.cutoff_symbol, 1000);
    return host;
}

double gain_db(Lv2Host& host, double frequency_hz) {
    const test::Samples tone = test::tone(frequency_hz, 96000);
    const test::Samples output = host.process(test::Channels(host.channels(), tone))[0];
    return test::decibels(test::rms(std::span(output).last(24000)) / test::rms(tone));
}

/// A plugin that was bypassed, or deaf to its cutoff, would look fast.
void check_that_it_filters(const Contender& contender, int order) {
    const auto host = load(contender);
    const double passed_db = gain_db(*host, 200);
    const double stopped_db = gain_db(*host, 2000);
    host->set(contender.cutoff_symbol, 10000);
    const double opened_db = gain_db(*host, 2000);
    if (!(std::abs(passed_db) < 3 && stopped_db < -5 * order && std::abs(opened_db) < 3)) {
        throw std::runtime_error(contender.name + " is no low-pass of order " +
                                 std::to_string(order) + ": " + std::to_string(passed_db) + ", " +
                                 std::to_string(stopped_db) + " and " + std::to_string(opened_db) +
                                 " dB below, above and below its cutoff");
    }
}

struct Row {
    int order;
    std::size_t frames;
    bool is_swept;
    double required;
    double aim;

    [[nodiscard]] std::string name() const {
        return "order " + std::to_string(order) + (is_swept ? ", swept, " : ", at rest, ") +
               std::to_string(frames) + " frames";
    }
};

constexpr auto rows = std::to_array<Row>({{4, 256, false, 5, 10},
                                          {8, 256, false, 5, 10},
                                          {16, 256, false, 4, 10},
                                          {4, 32, false, 3, 6},
                                          {4, 256, true, 1, 3},
                                          {8, 256, true, 2, 5},
                                          {16, 256, true, 3, 8}});

void add_row(const Row& row, const Contender& contender) {
    check_that_it_filters(contender, row.order);
    const auto host = load(contender);
    const auto buffers = std::make_shared<Buffers>(host->channels(), row.frames);
    host->connect_audio(buffers->inputs, buffers->outputs);
    float* cutoff = &host->control(contender.cutoff_symbol);
    add_timing(row.name() + "/" + contender.name, row.frames * host->channels(), [=] {
        return repeated([row, host, buffers, cutoff, sweep = Sweep()]() mutable {
            if (row.is_swept) {
                *cutoff = sweep.next();
            }
            host->run(row.frames);
        });
    });
}

void print(const Figures& figures) {
    std::printf("\nLow-pass through lilv, ns a sample and channel\n%-31s", "");
    for (const Contender& contender : contenders(4)) {
        std::printf("%8s", contender.name.c_str());
    }
    std::puts("  speed-up  required   aim");
    for (const Row& row : rows) {
        std::vector<double> times;
        std::printf("%-31s", row.name().c_str());
        for (const Contender& contender : contenders(row.order)) {
            times.push_back(figures.at(row.name() + "/" + contender.name));
            std::printf("%8.2f", times.back());
        }
        const double ratio = *std::min_element(times.begin() + 1, times.end()) / times.front();
        const auto gap = static_cast<int>(8 * (contenders(4).size() - times.size()));
        std::printf("%*s%9.1fx%9.0fx%5.0fx  %s\n", gap, "", ratio, row.required, row.aim,
                    verdict(ratio >= row.required));
    }
}

} // namespace

Printer add_peers() {
    for (const Row& row : rows) {
        for (const Contender& contender : contenders(row.order)) {
            add_row(row, contender);
        }
    }
    return print;
}

} // namespace maxflat::bench
