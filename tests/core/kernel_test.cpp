// Every kernel that this processor can run, against the scalar reference.
#include "core/design/design.hpp"
#include "core/filter.hpp"
#include "core/kernels/kernel.hpp"
#include "support/cases.hpp"
#include "support/classic_recipe.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

/// Each of `steps` holds for 900 frames, in blocks of every awkward length. Channels follow each
/// other in the result.
Samples play(const Kernel& kernel, const Cases& steps, std::size_t channels = 1) {
    constexpr std::array<std::size_t, 10> lengths{1, 15, 16, 17, 3, 8, 32, 256, 259, 293};
    const std::size_t frames = 900 * steps.size();
    Samples samples = noise(channels * frames);
    std::array<float*, max_channels> buffers{};
    for (std::size_t i = 0; i < channels; ++i) {
        buffers[i] = &samples[i * frames];
    }
    Filter filter(48000, channels, kernel);
    for (const Settings& settings : steps) {
        filter.set(settings);
        for (const std::size_t length : lengths) {
            filter.process(buffers.data(), buffers.data(), length);
            std::for_each_n(buffers.begin(), channels, [=](float*& buffer) { buffer += length; });
        }
    }
    return samples;
}

class Kernels : public testing::TestWithParam<const Kernel*> {
protected:
    static double error_against_reference(const Cases& steps, std::size_t channels = 1) {
        return error_db(play(*GetParam(), steps, channels),
                        play(reference_kernel(), steps, channels));
    }
};

/// Band-passes have as many sections as their order, and twice that with `match`.
Cases every_length() {
    const Settings band = Settings().set(Type::bandpass).set(frequency, 6000).set(glide, 2);
    return with_every(with_every({band}, order), match);
}

TEST(Reference, IsTheClassicRecipe) {
    EXPECT_LT(error_db(play(reference_kernel(), {{}}),
                       filtered(classic_resonant<double>(1000.0 / 48000, 1, false), noise(900))),
              -140);
}

TEST_P(Kernels, AgreeAtRestAtEveryLength) {
    Worst worst;
    for (const Settings& each : with(every_length(), mix, {100, 40})) {
        worst.note(error_against_reference({each}), each);
        worst.note(error_against_reference({Settings(each).set(Placement::mid)}, 2), each);
    }
    EXPECT_LT(worst.report("at rest, dB"), -135);
}

TEST_P(Kernels, AgreeIntoAndOutOfMotionAtEveryLength) {
    Worst worst;
    for (const Settings& each : every_length()) {
        const Settings tuned = Settings(each).set(frequency, 8000).set(level, 3);
        const Settings shaped = Settings(tuned).set(width, 2).set(mix, 70);
        worst.note(error_against_reference({each, tuned, shaped}, 3), each);
    }
    EXPECT_LT(worst.report("in motion, dB"), -130);
}

TEST_P(Kernels, AgreeInEveryTypeAndFamily) {
    Worst worst;
    for (const Settings& each : every_type_and_family(Settings().set(order, 5).set(gain, 9))) {
        const Settings moved = Settings(each).set(frequency, 600).set(gain, -9).set(resonance, 12);
        worst.note(error_against_reference({each, moved, Settings(moved).set(order, 12)}, 2), each);
    }
    EXPECT_LT(worst.report("through moves and switches, dB"), -130);
}

/// KnotSpecs that glide from one setting to another, with the first one's switches.
KnotSpecs recipes_between(const Settings& from, const Settings& to) {
    const auto way = [&](ControlId id) {
        std::array<double, max_new_knots> values{};
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = std::lerp(double{from[id]}, double{to[id]}, static_cast<double>(i) / 15);
        }
        return values;
    };
    KnotSpecs recipes = spec_of(from).map([&](double) { return way(frequency); });
    recipes.resonance_db = way(resonance);
    recipes.width_octaves = way(width);
    recipes.gain_db = way(gain);
    recipes.ripple_db = way(ripple);
    recipes.rejection_db = way(rejection);
    return recipes;
}

Knots knots_between(const Kernel& kernel, const Settings& from, const Settings& to) {
    Cascade cascade;
    design(spec_of(from), 48000, cascade);
    Knots knots;
    knots.start(cascade);
    kernel.redesign(recipes_between(from, to), max_new_knots, 48000, knots);
    knots.newest += max_new_knots;
    return knots;
}

/// Each field against its own size, but the three weights against theirs together.
double distance(const Section& actual, const Section& expected) {
    const auto& [g, k, high, band, low] = expected;
    return std::abs(actual.g / g - 1) + std::abs(actual.k / k - 1) +
           std::hypot(actual.high - high, actual.band - band, actual.low - low) /
               std::hypot(high, band, low);
}

TEST_P(Kernels, DesignInEveryLaneWhatTheReferenceDesignsAlone) {
    std::mt19937 random(16);
    Worst worst;
    for (int round = 0; round < 1500; ++round) {
        const Settings from = random_settings(random);
        const Settings to = random_settings(random);
        const Knots actual = knots_between(*GetParam(), from, to);
        const Knots expected = knots_between(reference_kernel(), from, to);
        double total = 0;
        for (std::size_t knot = Knots::kept; knot <= expected.newest; ++knot) {
            for (std::size_t i = 0; i < expected.size; ++i) {
                total += distance(actual.at(i, knot), expected.at(i, knot));
            }
        }
        worst.note(total, from, "to", to);
    }
    EXPECT_LT(worst.report("designs, all relative errors summed"), 1e-7);
}

TEST_P(Kernels, FindTheSameTrades) {
    std::mt19937 random(17);
    std::size_t trades = 0;
    for (int round = 0; round < 1000; ++round) {
        const Settings from = random_settings(random).set(match, 1).set(frequency, 26000);
        const Knots knots = knots_between(reference_kernel(), from, random_settings(random));
        const std::size_t count = spec_of(from).match ? 1 + random() % max_new_knots : 0;
        const std::size_t expected = reference_kernel().first_root_swap(knots, count);
        ASSERT_EQ(GetParam()->first_root_swap(knots, count), expected) << from;
        trades += expected < count ? 1 : 0;
    }
    EXPECT_GT(trades, 20U);
}

/// Two calls' outputs for each channel, the second call in place. What lies around the samples is
/// large, and must not be heard.
std::vector<double> moved(const Kernel& kernel, const Motion& motion, std::size_t count,
                          std::size_t frames) {
    std::array<State, 2> states;
    std::array<Signal, 2> inputs;
    std::array<Signal, 2> outputs;
    std::array<Channel, 2> channels{};
    for (std::size_t c = 0; c < count; ++c) {
        std::fill_n(inputs[c].data() - Signal::margin, max_frames + 2 * Signal::margin, 1e6);
        kernel.widen(noise(frames, c + 1).data(), inputs[c], frames);
        channels[c] = {&states[c], &inputs[c], &outputs[c]};
    }
    std::vector<double> all;
    for (int call = 0; call < 2; ++call) {
        kernel.move(motion, channels.data(), count, frames);
        for (std::size_t c = 0; c < count; ++c) {
            all.insert(all.end(), channels[c].output->data(), channels[c].output->data() + frames);
            channels[c].output = &inputs[c];
        }
    }
    return all;
}

double relative_error(const std::vector<double>& actual, const std::vector<double>& expected) {
    double error = 0;
    double size = 0;
    for (std::size_t i = 0; i < expected.size(); ++i) {
        error += square(actual[i] - expected[i]);
        size += square(expected[i]);
    }
    return std::sqrt(error / size);
}

/// The cutoff swings from 20 Hz to the Nyquist limit and back 500 times a second, or stands still.
TEST_P(Kernels, MoveAlikeForAnyLengthFromAnyPlaceBetweenKnots) {
    Signal tunings;
    for (std::size_t i = 0; i <= max_frames; ++i) {
        const double octaves = 5.2 * std::sin(2 * std::numbers::pi * static_cast<double>(i) / 96);
        tunings[i] = prewarped(700 * std::exp2(octaves), 48000);
    }
    std::mt19937 random(18);
    Worst worst;
    for (int sections = 1; sections <= 18; ++sections) {
        const Settings from = Settings().set(Type::bandshelf).set(order, sections).set(gain, 9);
        const Knots knots = knots_between(reference_kernel(), from, Settings(from).set(width, 2));
        for (std::size_t round = 0; round < 160; ++round) {
            const std::size_t span = std::array{0, 0, 2, 16, 16, 32, 64, 256}[round % 8];
            const std::size_t position = span == 0 ? 0 : 1 + random() % span;
            const std::size_t most =
                span == 0 ? max_frames : max_new_knots * span - position % span;
            const std::size_t longest = std::min(most, round % 3 == 0 ? 20 : max_frames);
            const std::size_t frames = round < 24 ? longest : 1 + random() % longest;
            const Motion motion{&knots, span, position, round % 5 == 0 ? nullptr : &tunings, 0.3};
            const std::size_t count = 1 + random() % 2;
            worst.note(relative_error(moved(*GetParam(), motion, count, frames),
                                      moved(reference_kernel(), motion, count, frames)),
                       sections, span, position, frames, count);
        }
    }
    EXPECT_LT(worst.report("moving, relative error"), 1e-10);
}

void filter_in_place(Filter& mono, float* samples, std::size_t frames) {
    std::array<float*, 2> channels{};
    channels[0] = samples;
    mono.process(channels.data(), channels.data(), frames);
}

TEST_P(Kernels, MorphAlikeInAnyBlocksAtAnyRate) {
    const Settings from = Settings().set(Type::bandshelf).set(frequency, 2000).set(glide, 2);
    Worst worst;
    for (const double rate_hz : {8000, 44100, 96000, 768000}) {
        for (const Settings& each : with_every({from}, match)) {
            const auto in_blocks = [&](std::size_t length) {
                Samples samples = noise(6300);
                Filter filter(rate_hz, 1, *GetParam());
                const std::array steps{each, Settings(each).set(gain, 12).set(width, 5),
                                       Settings(each).set(gain, -6).set(frequency, 30000)};
                for (std::size_t i = 0; i < samples.size(); i += length) {
                    filter.set(steps[i / 2100]);
                    filter_in_place(filter, &samples[i], length);
                }
                return samples;
            };
            for (const std::size_t length : {1, 7, 100, 300}) {
                worst.note(error_db(in_blocks(length), in_blocks(2100)), each, rate_hz, length);
            }
        }
    }
    EXPECT_LT(worst.report("morphing in other blocks, dB"), -130);
}

/// The knots of a piece serve one pair of channels after another, and a trade rewrites them.
TEST_P(Kernels, TreatEveryChannelAlikeWhileRootsTradePlaces) {
    const Settings from =
        Settings().set(match, 1).set(frequency, 26000).set(order, 9).set(glide, 5);
    const auto last_channel = [&](std::size_t channels, std::size_t length) {
        std::vector<Samples> samples(channels, noise(4800));
        Filter filter(48000, channels, *GetParam());
        for (std::size_t i = 0; i < 4800; i += length) {
            std::array<float*, max_channels> buffers{};
            std::ranges::transform(samples, buffers.begin(), [=](Samples& all) { return &all[i]; });
            filter.set(Settings(from).set(resonance, i / 1200 % 2 == 0 ? -18 : 36));
            filter.process(buffers.data(), buffers.data(), length);
        }
        EXPECT_LT(error_db(samples.front(), samples.back()), -135);
        return samples.back();
    };
    const Knots knots = knots_between(*GetParam(), Settings(from).set(resonance, -18),
                                      Settings(from).set(resonance, 36));
    ASSERT_LT(GetParam()->first_root_swap(knots, max_new_knots), max_new_knots);
    EXPECT_LT(error_db(last_channel(5, 600), last_channel(1, 5)), -130);
}

TEST_P(Kernels, GuardTheSameSamplesInAShortCallAtRest) {
    for (const int sections : {1, 9}) {
        for (std::size_t frames = 1; frames <= 17; ++frames) {
            const auto through = [&](const Kernel& kernel) {
                Samples samples = noise(3 * frames);
                samples[frames + frames / 2] = NAN;
                samples[2 * frames] = -1.0001e6F;
                Filter filter(48000, 1, kernel);
                filter.set(Settings().set(Type::bandstop).set(order, sections).set(mix, 70));
                for (float* block : {samples.data(), &samples[frames], &samples[2 * frames]}) {
                    filter_in_place(filter, block, frames);
                }
                return samples;
            };
            ASSERT_LT(error_db(through(*GetParam()), through(reference_kernel())), -135) << frames;
        }
    }
}

TEST_P(Kernels, LetTheStatesEndInZerosInCallsOfAnyLength) {
    for (const int sections : {2, 11}) {
        Cascade cascade;
        design(spec_of(Settings().set(order, 2 * sections)), 48000, cascade);
        const auto form = std::make_unique<BlockForm>();
        form->build(cascade, 1, GetParam()->step_frames);
        for (std::size_t frames = 1; frames <= 17; ++frames) {
            State state;
            std::fill_n(state.values.begin(), 2 * sections, -1e-50);
            const Samples silence(frames);
            Samples record(frames, 1);
            Samples output(frames);
            for (std::size_t done = 0; done < 600; done += frames) {
                GetParam()->rest_floats(*form, state, {1, 0}, silence.data(), record.data(),
                                        output.data(), frames);
            }
            ASSERT_EQ(state.values, State().values) << sections << ' ' << frames;
            ASSERT_EQ(record, silence);
        }
    }
}

TEST_P(Kernels, RecordTheInputAtAnyAlignment) {
    Cascade cascade;
    design(spec_of(Settings()), 48000, cascade);
    const auto form = std::make_unique<BlockForm>();
    form->build(cascade, 0.1, GetParam()->step_frames);
    for (const std::size_t frames : {1, 9, 24, 64, 300}) {
        for (std::size_t first = 0; first < 16; ++first) {
            State state;
            Samples samples = noise(frames);
            Samples record(frames + 16, 2);
            Samples expected = record;
            std::copy(samples.begin(), samples.end(), &expected[first]);
            GetParam()->rest_floats(*form, state, {1, 0}, samples.data(), &record[first],
                                    samples.data(), frames);
            ASSERT_EQ(record, expected) << frames << ' ' << first;
        }
    }
}

TEST_P(Kernels, TraceTheSamePaths) {
    for (const auto law : {GlidePath::Law::linear, GlidePath::Law::exponential}) {
        for (const double end : {2e-5, 0.3, 318.0}) {
            const GlidePath path{law, end, -7, -0.1, -1e-3, 0.98};
            Signal actual;
            Signal expected;
            GetParam()->fill_glide(path, actual, 251);
            reference_kernel().fill_glide(path, expected, 251);
            for (std::size_t i = 0; i < 251; ++i) {
                ASSERT_NEAR(actual[i] / expected[i], 1, 2e-8) << end << ' ' << i;
            }
        }
    }
}

TEST_P(Kernels, GuardTheSameSamplesInEveryLane) {
    for (const float odd : {NAN, -INFINITY, max_input, -1.0001e6F, min_output, 2e-29F, -1e-40F}) {
        for (std::size_t at = 0; at < 35; ++at) {
            const auto through = [&](const Kernel& kernel) {
                Samples samples = noise(35);
                samples[at] = odd;
                Signal signal;
                kernel.widen(samples.data(), signal, samples.size());
                kernel.narrow(signal, samples.data(), samples.size());
                return samples;
            };
            ASSERT_EQ(through(*GetParam()), through(reference_kernel())) << odd << ' ' << at;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Vector, Kernels,
                         testing::ValuesIn(vector_kernels().begin(), vector_kernels().end()),
                         [](const auto& each) { return std::string(each.param->name); });

} // namespace
} // namespace maxflat::test
