// `maxflat render` against the built plugins, through lilv.
#include "catalogue/plugins.hpp"
#include "standalone/live_test.hpp"
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <cstring>
#include <fstream>
#include <sstream>

namespace maxflat::test {
namespace {

using Values = std::vector<std::pair<std::string, float>>;

constexpr std::size_t frames = 30000;

/// Of floats at 48 kHz, on a little-endian machine.
std::string wave_of(const Channels& channels) {
    std::string bytes;
    const auto add = [&](auto... values) {
        (bytes.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
    };
    const auto count = static_cast<std::uint16_t>(channels.size());
    const auto size = static_cast<std::uint32_t>(sizeof(float) * count * frames);
    bytes += "RIFF";
    add(size + 36);
    bytes += "WAVEfmt ";
    add(16, std::uint16_t{3}, count, 48000, 48000 * 4 * count,
        static_cast<std::uint16_t>(4 * count), std::uint16_t{32});
    bytes += "data";
    add(size);
    for (std::size_t frame = 0; frame < frames; ++frame) {
        for (const Samples& samples : channels) {
            add(samples[frame]);
        }
    }
    return bytes;
}

/// The samples end the file.
Channels channels_in(const std::string& wave, std::size_t count) {
    Channels channels(count, Samples(frames));
    const char* next = &wave.at(wave.size() - sizeof(float) * count * frames);
    for (std::size_t i = 0; i < count * frames; ++i, next += sizeof(float)) {
        std::memcpy(&channels[i % count][i / count], next, sizeof(float));
    }
    return channels;
}

class Render : public testing::Test {
public:
    [[nodiscard]] Channels rendered(const Channels& input, const Values& values,
                                    CommandLine flags = {}) const {
        for (const auto& [symbol, value] : values) {
            flags.push_back("--" + symbol + '=' + std::to_string(value));
        }
        flags.insert(flags.begin(), {"render", file_of(input, "in.wav"), "-"});
        const Outcome outcome = run_program(maxflat_with(flags), home.environment());
        EXPECT_EQ(outcome.status, 0) << outcome.errors;
        return channels_in(outcome.output, input.size());
    }

    [[nodiscard]] std::string file_of(const Channels& channels, const char* name) const {
        std::ofstream(home.path() / name) << wave_of(channels);
        return home.path() / name;
    }

    static Lv2Host& set(Lv2Host& host, const Values& values) {
        for (const auto& [symbol, value] : values) {
            host.set(symbol, value);
        }
        return host;
    }

    static void expect_near(const Channels& actual, const Channels& wanted) {
        for (std::size_t channel = 0; channel < wanted.size(); ++channel) {
            EXPECT_LT(error_db(actual.at(channel), wanted[channel]), -120) << channel;
        }
    }

    Home home;
    Channels stereo{noise(frames, 1), noise(frames, 2)};
};

TEST_F(Render, EqualsThePlugin) {
    for (const Values& values : {
             Values{},
             Values{{"type", 1}, {"family", 4}, {"order", 32}, {"frequency", 40}},
             Values{{"resonance", 24}, {"match", 1}, {"mix", 50}, {"level", 6}, {"invert", 1}},
         }) {
        Lv2Host mono_host(catalogue::mono.uri);
        EXPECT_EQ(rendered({stereo[0]}, values)[0],
                  set(mono_host, values).process(stereo[0], 4096));
        Values placed = values;
        placed.emplace_back("placement", 4);
        Lv2Host stereo_host(catalogue::stereo.uri);
        EXPECT_EQ(rendered(stereo, placed), set(stereo_host, placed).process(stereo, 4096));
    }
}

TEST_F(Render, EqualsTheLinearPluginLessItsLatency) {
    const Values values{{"type", 1}, {"frequency", 200}, {"resolution", 5}};
    constexpr std::size_t latency = 9600;
    Lv2Host host(catalogue::linear_stereo.uri);
    Channels wanted = stereo;
    for (Samples& samples : wanted) {
        samples.resize(frames + latency);
    }
    wanted = set(host, values).process(wanted);
    for (Samples& samples : wanted) {
        samples.erase(samples.begin(), samples.begin() + latency);
    }
    expect_near(rendered(stereo, {values[0], values[1]}, {"--linear", "--resolution=200ms"}),
                wanted);
}

TEST_F(Render, FollowsTheTempoAsThePluginDoesFromTheFirstBar) {
    const Values values{{"lfo_depth", 2}, {"lfo_spread", 90}};
    Lv2Host host(catalogue::stereo.uri);
    set(host, values).set("lfo_sync", 14);
    host.send_position(0, {.frame = 0,
                           .speed = 1,
                           .bar = 0,
                           .bar_beat = 0,
                           .beats_per_bar = 4,
                           .beat_unit = 4,
                           .beats_per_minute = 93.5});
    const Channels wanted = host.process(stereo);
    expect_near(rendered(stereo, values, {"--lfo-sync=1/8", "--tempo=93.5"}), wanted);
    EXPECT_GT(error_db(rendered(stereo, values, {"--lfo-sync=1/8"})[0], wanted[0]), -20);
}

TEST_F(Render, FollowsASidechainAsTheKeyedPluginDoes) {
    Channels key{tone(100, frames), noise(frames, 3)};
    std::fill(key[0].begin() + 5000, key[0].end(), 0.0F);
    std::fill_n(key[1].begin(), 20000, 0.0F);
    const Values values{{"envelope_depth", -3}};
    Lv2Host host(catalogue::keyed.uri);
    set(host, values).set("envelope_source", 1);
    const Channels wanted = host.process({stereo[0], stereo[1], key[0], key[1]});
    expect_near(rendered(stereo, values, {"--sidechain", file_of(key, "key.wav")}), wanted);
    EXPECT_GT(error_db(rendered(stereo, values)[0], wanted[0]), -20);
}

TEST_F(Render, HasEachFlagOfItsOwnInItsManPage) {
    std::ostringstream page;
    page << std::ifstream(MAXFLAT_RENDER_MAN_PAGE).rdbuf();
    std::string text = page.str();
    std::erase(text, '\\');
    const std::string shared = run_program(maxflat_with({"response", "--help"})).output;
    std::istringstream help(run_program(maxflat_with({"render", "--help"})).output);
    std::size_t own = 0;
    for (std::string word; help >> word;) {
        word = word.substr(0, word.find_first_of(",.;:)"));
        if (word.starts_with("--") && !contains(shared, word)) {
            EXPECT_NE(text.find(word), std::string::npos) << word;
            ++own;
        }
    }
    EXPECT_GE(own, 10U);
}

} // namespace
} // namespace maxflat::test
