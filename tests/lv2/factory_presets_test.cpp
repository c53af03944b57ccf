// Each factory preset, loaded as a host loads it, does what its name says.
#include "catalogue/plugins.hpp"
#include "support/cases.hpp"
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>
#include <lv2/presets/presets.h>

#include <complex>
#include <map>
#include <set>

namespace maxflat::test {
namespace {

using catalogue::keyed;
using catalogue::PluginSpec;
using catalogue::stereo;
using Labels = std::set<std::string>;
using PortValues = std::map<std::string, float>;

constexpr std::size_t second = 48000;

/// By label, as a host fills its menu.
std::map<std::string, PortValues> presets_of(const PluginSpec& plugin) {
    const auto take = [](const char* symbol, void* values, const void* value,
                         std::uint32_t /*size*/, std::uint32_t /*type*/) {
        (*static_cast<PortValues*>(values))[symbol] = *static_cast<const float*>(value);
    };
    Lv2World& world = Lv2World::built();
    LilvNodes* presets =
        lilv_plugin_get_related(world.plugin(plugin.uri), world.uri(LV2_PRESETS__Preset).get());
    std::map<std::string, PortValues> found;
    LILV_FOREACH(nodes, i, presets) {
        lilv_world_load_resource(world.get(), lilv_nodes_get(presets, i));
        LilvState* state =
            lilv_state_new_from_world(world.get(), world.urid_map(), lilv_nodes_get(presets, i));
        lilv_state_emit_port_values(state, take, &found[lilv_state_get_label(state)]);
        lilv_state_free(state);
    }
    lilv_nodes_free(presets);
    return found;
}

Labels labels_of(const PluginSpec& plugin) {
    Labels labels;
    for (const auto& [label, values] : presets_of(plugin)) {
        labels.insert(label);
    }
    return labels;
}

class Loaded : public Lv2Host {
public:
    Loaded(const PluginSpec& plugin, const PortValues& values) : Lv2Host(plugin.uri) {
        for (const auto& [symbol, value] : values) {
            set(symbol, value);
        }
    }
    Loaded(const PluginSpec& plugin, const char* label)
        : Loaded(plugin, presets_of(plugin).at(label)) {}
};

/// The amplitude of one frequency in a signal.
double amplitude_at(double frequency_hz, std::span<const float> samples) {
    const auto turn = std::polar(1.0, -2 * std::numbers::pi * frequency_hz / second);
    std::complex<double> sum;
    for (const double sample : samples) {
        sum = sum * turn + sample;
    }
    return std::abs(sum);
}

/// The level of a tone at half scale, in each 20 ms.
std::vector<double> gains_db(const Samples& output) {
    constexpr std::size_t window = second / 50;
    std::vector<double> gains;
    for (std::size_t start = 0; start + window <= output.size(); start += window) {
        gains.push_back(decibels(peak(std::span(output).subspan(start, window)) / half_scale));
    }
    return gains;
}

Samples scaled(Samples samples, float factor) {
    std::ranges::transform(samples, samples.begin(), [&](float each) { return each * factor; });
    return samples;
}

TEST(FactoryPresets, AreOfferedOnlyToPluginsThatHaveWhatTheyNeed) {
    Labels expected = labels_of(catalogue::linear_mono);
    EXPECT_EQ(expected.size(), 12U);
    const auto with = [&](const Labels& more) {
        Labels all = expected;
        all.insert(more.begin(), more.end());
        return all;
    };
    EXPECT_EQ(labels_of(catalogue::linear_stereo), with({"Mono bass"}));
    expected = with({"Auto-wah", "Wobble", "Slow sweep", "Stepped random"});
    EXPECT_EQ(labels_of(catalogue::mono), expected);
    expected = with({"Mono bass", "Stereo swirl"});
    EXPECT_EQ(labels_of(stereo), expected);
    EXPECT_EQ(labels_of(keyed), with({"Duck", "Duck bass", "Played resonance"}));
    expected = {"Subwoofer and satellites", "Two-way", "Three-way", "Isolator"};
    EXPECT_EQ(labels_of(catalogue::crossover), expected);
    EXPECT_EQ(labels_of(catalogue::linear_crossover), expected);
}

/// So a plain one turns modulation off.
TEST(FactoryPresets, SetEveryControlButTheResolutionAndTheVolume) {
    for (const PluginSpec& plugin : catalogue::plugins) {
        const auto presets = presets_of(plugin);
        for (const auto& [label, values] : presets) {
            EXPECT_EQ(
                values.size() - values.count("resolution"),
                (plugin.controls - ControlSet{ControlId::resolution, ControlId::volume}).size())
                << label;
        }
        EXPECT_FALSE(
            presets.at(is_crossover(plugin.kind) ? "Two-way" : "Air").contains("resolution"));
    }
}

TEST(FactoryPresets, ThatStandStillHaveTheirGainsInEveryFilter) {
    struct Claim {
        double frequency_hz;
        double least_db;
        double most_db;
    };
    const auto passes = [](double hz, double db = 0) { return Claim{hz, db - 0.2, db + 0.2}; };
    const auto stops = [](double hz, double db) { return Claim{hz, -HUGE_VAL, db}; };
    const std::map<std::string, std::vector<Claim>> claims{
        {"Rumble", {stops(10, -35), passes(30, -3), passes(60)}},
        {"Vocal high-pass", {stops(20, -35), passes(80, -3), passes(200)}},
        {"DC block", {stops(0, -80), passes(50)}},
        {"Hum 50 Hz", {passes(40), stops(50, -40), passes(65)}},
        {"Hum 60 Hz", {passes(48), stops(60, -40), passes(78)}},
        {"Telephone", {stops(100, -40), passes(300, -3), passes(1000), passes(3350, -3)}},
        {"Subwoofer", {passes(25), passes(80, -6), stops(320, -45)}},
        {"Satellite", {stops(20, -45), passes(80, -6), passes(320)}},
        {"Resonant sweep", {passes(40, -6), passes(800, -3 + 15 - 6)}},
        {"Brick wall", {passes(15800), stops(17000, -99.8)}},
        {"Air", {passes(500), passes(10000, 2)}},
        {"Tilt", {passes(30, -2), passes(700), passes(15000, 2)}},
    };
    for (const PluginSpec& plugin :
         {catalogue::mono, stereo, keyed, catalogue::linear_mono, catalogue::linear_stereo}) {
        const auto presets = presets_of(plugin);
        for (const auto& [label, points] : claims) {
            Channels impulse(plugin.channels, Samples(2 * second));
            impulse[0][0] = 1;
            const Samples response = Loaded(plugin, presets.at(label)).process(impulse)[0];
            for (const auto& [frequency_hz, least_db, most_db] : points) {
                const double db = decibels(amplitude_at(frequency_hz, response));
                EXPECT_TRUE(db >= least_db && db <= most_db)
                    << label << " in " << plugin.name << ": " << db << " dB at " << frequency_hz;
            }
        }
    }
}

TEST(FactoryPresets, OfTheCrossoversSplitWhereTheySayAndAddUpFlat) {
    struct Claim {
        const char* label;
        std::vector<double> splits_hz;
        /// Of the band above a split, two octaves below it.
        double most_db;
    };
    for (const PluginSpec& plugin : {catalogue::crossover, catalogue::linear_crossover}) {
        for (const auto& [label, splits_hz, most_db] :
             {Claim{"Subwoofer and satellites", {80}, -48},
              {"Two-way", {2500}, -48},
              {"Three-way", {350, 3000}, -48},
              {"Isolator", {250, 2500}, -96}}) {
            SCOPED_TRACE(std::string(label) + " in " + plugin.uri);
            Channels impulse(2, Samples(second / 2));
            impulse[0][0] = impulse[1][0] = 1;
            const Channels outputs = Loaded(plugin, label).process(impulse);
            const auto db_at = [&](double hz, std::size_t bus) {
                return decibels(amplitude_at(hz, outputs.at(2 * bus)));
            };
            for (std::size_t split = 0; split < splits_hz.size(); ++split) {
                const double hz = splits_hz[split];
                EXPECT_NEAR(db_at(hz, 0), 0, 0.001);
                EXPECT_NEAR(db_at(hz, split + 1), -6.02, 0.02);
                EXPECT_NEAR(db_at(hz, split + 2), -6.02, 0.02);
                EXPECT_LT(db_at(hz / 4, split + 2), most_db);
            }
            EXPECT_EQ(peak(outputs.at(2 * (splits_hz.size() + 2))), 0) << "the band above the top";
        }
    }
}

TEST(FactoryPresets, TheSubwooferGetsTheBassOfEitherSide) {
    const Channels outputs = Loaded(catalogue::crossover, "Subwoofer and satellites")
                                 .process({Samples(second), tone(20, second)});
    EXPECT_NEAR(decibels(peak(std::span(outputs[2]).last(second / 2)) / half_scale), -6.05, 0.05);
}

/// A saw at 110 Hz that peaks at -12 dB, as a tracked bass or guitar might.
TEST(FactoryPresets, ThatMoveKeepTheLevelOfAnInstrument) {
    Samples saw(16 * second);
    for (std::size_t i = 0; i < saw.size(); ++i) {
        saw[i] =
            static_cast<float>(std::fmod(110.0 * static_cast<double>(i) / second, 1) / 2 - 0.25);
    }
    const Labels still = labels_of(catalogue::linear_stereo);
    for (const auto& [label, values] : presets_of(keyed)) {
        if (!still.contains(label)) {
            const Samples output =
                Loaded(keyed, values).send_midi(0, {0x90, 45, 100}).process({saw, saw})[0];
            const double db = decibels(rms(output) / rms(saw));
            EXPECT_LT(peak(output), 1) << label;
            EXPECT_TRUE(db > -6 && db < (label == "Played resonance" ? 12 : 3))
                << label << ": " << db;
        }
    }
}

TEST(FactoryPresets, AutoWahOpensAsYouPlayHarder) {
    const auto gain_db = [](float level, double frequency_hz) {
        const Samples input = scaled(tone(frequency_hz, second), level);
        const Samples output = Loaded(catalogue::mono, "Auto-wah").process(input);
        return decibels(rms(std::span(output).last(second / 2)) / rms(input));
    };
    EXPECT_NEAR(gain_db(0.001F, 300), -3 + 12 - 4, 0.2);
    EXPECT_LT(gain_db(0.001F, 2400), -40);
    EXPECT_NEAR(gain_db(0.8F, 2400), -3 + 12 - 4, 0.2);
}

TEST(FactoryPresets, WobbleAndSlowSweepStartClosedAndKeepToTheTempo) {
    // At 75 beats a minute, an eighth note lasts 0.4 s, and eight bars 25.6 s.
    for (const auto& [label, cycle, open_hz] :
         {std::tuple{"Wobble", std::size_t{20}, 1500}, {"Slow sweep", 1280, 8000}}) {
        Loaded host(catalogue::mono, label);
        host.send_position(0, {0, 1, 0, 0, 4, 4, 75});
        const auto gains = gains_db(host.process(tone(open_hz, (2 * cycle + 1) * second / 50)));
        EXPECT_GT(gains[cycle / 2], -6) << label;
        EXPECT_LT(gains[cycle], -60) << label;
        EXPECT_GT(gains[cycle + cycle / 2], -6) << label;
        EXPECT_LT(gains[2 * cycle], -60) << label;
    }
}

TEST(FactoryPresets, SteppedRandomHoldsANewCutoffForEachSixteenthNote) {
    constexpr std::size_t step = 10;
    Loaded host(catalogue::mono, "Stepped random");
    host.send_position(0, {0, 1, 0, 0, 4, 4, 75});
    const auto gains = gains_db(host.process(tone(6000, 32 * step * second / 50)));
    std::set<long> heard;
    for (std::size_t start = 0; start < gains.size(); start += step) {
        EXPECT_NEAR(gains[start + 5], gains[start + step - 1], 0.5) << start;
        heard.insert(std::lround(gains[start + step - 1] / 3));
    }
    EXPECT_GE(heard.size(), 16U);
}

TEST(FactoryPresets, StereoSwirlNotchesEachSideInTurn) {
    const Channels output =
        Loaded(stereo, "Stereo swirl").process(Channels(2, tone(1000, 4 * second)));
    const auto left = gains_db(output[0]);
    const auto right = gains_db(output[1]);
    std::vector<double> balance(left.size());
    std::ranges::transform(left, right, balance.begin(), std::minus<>());
    EXPECT_GT(std::ranges::max(balance), 15);
    EXPECT_LT(std::ranges::min(balance), -15);
    EXPECT_NEAR(std::ranges::max(left), 0, 0.5);
}

TEST(FactoryPresets, DuckingTakesItsBandAwayOnlyWhileTheSideChainSounds) {
    Samples key(3 * second);
    std::ranges::copy(scaled(tone(200, second / 2), 0.6F), key.begin() + second / 2);
    for (const auto& [label, ducked_hz, kept_hz] :
         {std::tuple{"Duck", 2500, 100}, {"Duck bass", 60, 1500}}) {
        const auto gains_at = [&, name = label](double frequency_hz) {
            const Samples input = tone(frequency_hz, key.size());
            return gains_db(Loaded(keyed, name).process({input, input, key, key})[0]);
        };
        const auto ducked = gains_at(ducked_hz);
        EXPECT_NEAR(ducked[20], 0, 0.2) << label;
        EXPECT_LT(ducked[30], -20) << label;
        EXPECT_NEAR(ducked.back(), 0, 0.2) << label;
        EXPECT_NEAR(gains_at(kept_hz)[45], 0, 0.2) << label;
    }
}

TEST(FactoryPresets, PlayedResonanceRingsAtTheNote) {
    for (const std::uint8_t note : {45, 69, 88}) {
        Channels click(2, Samples(second));
        click[0][second / 4] = 1;
        const Samples ringing =
            Loaded(keyed, "Played resonance").send_midi(0, {0x90, note, 100}).process(click)[0];
        const auto db_at = [&](double semitones) {
            return decibels(amplitude_at(440 * std::exp2((note - 69 + semitones) / 12), ringing));
        };
        EXPECT_GT(db_at(0) - std::max(db_at(-1), db_at(1)), 7) << int{note};
        EXPECT_NEAR(db_at(-0.25), db_at(0.25), 0.6) << int{note};
    }
}

/// White noise through three poles and zeros, which is within 0.3 dB of pink above 20 Hz.
Samples pink_noise(std::size_t frames) {
    Samples samples = noise(frames);
    for (const auto& [pole, zero] :
         {std::pair{0.99573, 0.98444}, {0.94791, 0.83392}, {0.53568, 0.07568}}) {
        double state = 0;
        for (float& sample : samples) {
            const double output = sample + state;
            state = pole * output - zero * sample;
            sample = static_cast<float>(output);
        }
    }
    return scaled(samples, 0.2F);
}

Samples saw_at_110_hz(std::size_t frames) {
    Samples samples(frames);
    for (std::size_t i = 0; i < frames; ++i) {
        samples[i] =
            static_cast<float>(std::fmod(110.0 * static_cast<double>(i) / second, 1) - 0.5);
    }
    return samples;
}

TEST(FactoryPresets, NoChangeBetweenTwoIsMuchLouderThanEither) {
    const auto presets = presets_of(keyed);
    for (const Samples& signal : {saw_at_110_hz(second), pink_noise(second)}) {
        const Channels before(2, Samples(signal.begin(), signal.begin() + second / 2));
        const Channels after(2, Samples(signal.begin() + second / 2, signal.end()));
        const auto peak_db = [&](const PortValues& from, const PortValues& to, int repeats = 1) {
            Loaded host(keyed, from);
            host.send_midi(0, {0x90, 45, 100}).process(before);
            for (const auto& [symbol, value] : to) {
                host.set(symbol, value);
            }
            double loudest = 0;
            for (int i = 0; i < repeats; ++i) {
                const Channels output = host.process(i % 2 == 0 ? after : before);
                loudest = std::max({loudest, peak(output[0]), peak(output[1])});
            }
            return decibels(loudest);
        };
        std::map<std::string, double> alone_db;
        for (const auto& [label, values] : presets) {
            alone_db[label] = peak_db(values, values, 32); // a whole cycle of the slowest LFO
        }
        Worst worst;
        for (const auto& [from, from_values] : presets) {
            for (const auto& [to, to_values] : presets) {
                worst.note(peak_db(from_values, to_values) - std::max(alone_db[from], alone_db[to]),
                           from, "to", to);
            }
        }
        EXPECT_LT(worst.report("a change of preset above the louder one, dB"), 1.5);
    }
}

} // namespace
} // namespace maxflat::test
