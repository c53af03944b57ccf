#include "catalogue/plugins.hpp"
#include "lv2/measure.hpp"

#include <gtest/gtest.h>

#include <cfenv>
#include <cstring>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace maxflat::test {
namespace {

using enum ControlId;

constexpr float infinity = std::numeric_limits<float>::infinity();
constexpr std::size_t fifty_ms = one_second / 20;

bool have_same_bits(std::span<const float> a, std::span<const float> b) {
    return a.size() == b.size() && std::memcmp(a.data(), b.data(), a.size_bytes()) == 0;
}

Automation change_at(std::size_t when, const Settings& changed) {
    return [=](Settings& now, std::size_t frame) { now = frame >= when ? changed : now; };
}

TEST(Behaviour, HasNoLatency) {
    for (const Settings& each : with_every({Settings().set(order, 2)}, match)) {
        EXPECT_GT(render(each, {1, 0, 0})[0], 1e-3) << each;
    }
}

/// With float states, a step this far below the rate would stall short of its height.
TEST(Behaviour, KeepsItsStateInDoubles) {
    Lv2Host host(catalogue::mono.uri, 768000);
    const Samples output = host.set("frequency", 5).process(Samples(2'000'000, 0.3F), 4093);
    EXPECT_NEAR(output.back(), 0.3F, 3e-8);
}

TEST(Behaviour, AGlideCoversNinetyPercentInItsTimeAtAnyRate) {
    for (const double rate_hz : {8000, 48000, 768000}) {
        for (const float glide_ms : {1.0F, 20.0F, 1000.0F}) {
            Lv2Host host(catalogue::mono.uri, rate_hz);
            host.set("mix", 0).set("glide", glide_ms).process(Samples(10));
            const auto frames = static_cast<std::size_t>(glide_ms * rate_hz / 1000);
            const Samples output = host.set("level", -20).process(Samples(frames, 1), 4096);
            EXPECT_NEAR(decibels(output.back()), -18, 0.001) << rate_hz << ' ' << glide_ms;
            EXPECT_EQ(std::adjacent_find(output.begin() + static_cast<long>(frames / 20),
                                         output.end(), std::less_equal<>()),
                      output.end())
                << "every sample moves";
        }
    }
}

TEST(Behaviour, ARedesigningGlideKeepsTimeToo) {
    const Settings shelf = Settings().set(Type::lowshelf).set(frequency, 20000).set(order, 2);
    const Samples output =
        render(shelf, {Samples(4096, 1)}, change_at(1024, Settings(shelf).set(gain, -20)))[0];
    EXPECT_NEAR(decibels(output[1024 + 959]), -18, 0.02);
}

TEST(Behaviour, TheSameMovesSoundTheSameAtAnyBlockSize) {
    const Channels input{noise(one_second), noise(one_second, 2)};
    Worst worst;
    for (const unsigned seed : {1U, 2U, 3U, 4U}) {
        const auto play = [&](std::size_t block_frames) {
            std::mt19937 random(seed);
            const auto move = [&](Settings& now, std::size_t) {
                for (auto moves = random() % 4; moves > 0; --moves) {
                    const ControlId id = random_control(random);
                    now.set(id, id == enabled ? 1 - now[id] : random_value(id, random));
                }
            };
            return render(Settings().set(gain, 9).set(glide, 5), input, move, 1013, block_frames);
        };
        const Channels expected = play(1013);
        for (const std::size_t block_frames : {1U, 7U, 64U, 300U}) {
            const Channels output = play(block_frames);
            worst.note(error_db(output[0], expected[0]), seed, block_frames);
            worst.note(error_db(output[1], expected[1]), seed, block_frames);
        }
    }
    EXPECT_LT(worst.report("between block sizes, dB"), -120);
}

TEST(Behaviour, ASwitchDuringAGlideSoundsTheSameInTinyBlocks) {
    const Settings shelf = Settings().set(Type::highshelf).set(gain, 36);
    for (const ControlId id : {frequency, gain}) {
        const auto play = [&](std::size_t block_frames) {
            const Settings changed = Settings(shelf).set(order, 6).set(id, shelf[id] * 0.9);
            return render(shelf, {tone(400, 4000)}, change_at(990, changed), 990, block_frames)[0];
        };
        for (const std::size_t block_frames : {1U, 2U, 3U, 5U}) {
            EXPECT_LT(error_db(play(block_frames), play(64)), -120) << block_frames;
        }
    }
}

TEST(Behaviour, ASwitchToTheSameFilterChangesNothing) {
    const Samples input = noise(3000);
    const Settings odd = Settings().set(Family::linkwitz_riley).set(order, 3);
    const Settings single = Settings().set(order, 1);
    for (const auto& [before, after] : {std::pair{odd, Settings(odd).set(order, 4)},
                                        std::pair{single, Settings(single).set(Family::bessel)}}) {
        EXPECT_EQ(render(before, {input}, change_at(1024, after))[0], render(before, input));
    }
}

TEST(Behaviour, ASwitchIsDoneWithinFiftyMillisecondsEvenInMidFade) {
    const Channels input{noise(8000), noise(8000, 2)};
    const Settings first = Settings().set(frequency, 5000);
    for (const ControlId id : {enabled, type, family, order, match, placement}) {
        const Settings last = Settings(first).set(id, id == enabled ? 0 : 3);
        const auto both_switches = [&](Settings& now, std::size_t frame) {
            now = frame == 1000 ? Settings(first).set(order, 9) : now;
            now = frame == 1001 ? last : now;
        };
        const Channels output = render(first, input, both_switches, 1);
        const Channels expected = render(last, input, change_at(0, last));
        for (std::size_t i = 0; i < 2; ++i) {
            EXPECT_LT(error_db(std::span(output[i]).subspan(1001 + fifty_ms),
                               std::span(expected[i]).subspan(1001 + fifty_ms)),
                      -120)
                << control(id).symbol;
        }
    }
}

TEST(Behaviour, TheFirstBlockStartsAtTheControls) {
    const Settings settings =
        Settings().set(Type::highpass).set(frequency, 90).set(level, -6).set(order, 7);
    const Samples input = noise(3000);
    Lv2Host settled(catalogue::mono.uri);
    settled.process(Samples(1));
    settled.set(settings).process(Samples(one_second));
    const Samples expected = settled.process(input);

    Lv2Host host(catalogue::mono.uri);
    host.process(Samples());
    EXPECT_LT(error_db(host.set(settings).process(input), expected), -140);
    host.set("frequency", 9000).set("order", 2).process(noise(100));
    host.deactivate();
    host.activate();
    EXPECT_LT(error_db(host.set(settings).process(input), expected), -140);
}

TEST(Behaviour, AnyControlValueIsSafe) {
    const Channels input{noise(500), noise(500, 2)};
    const auto sound = [&](const Control& each, float value) {
        Lv2Host host(catalogue::stereo.uri);
        host.set(Settings()
                     .set(each.id == width ? Type::bandpass : Type::lowshelf)
                     .set(Family::elliptic)
                     .set(gain, 6)
                     .set(lfo_depth, each.group == Group::lfo ? 1 : 0)
                     .set(envelope_depth, each.group == Group::envelope ? 1 : 0));
        return host.set(each.symbol, value).process(input);
    };
    // Nothing moves, the level only rises, and both ends of these angles are the same angle.
    const auto is_unheard = [](ControlId id) {
        return ControlSet{glide, envelope_release, lfo_phase, lfo_spread}.has(id);
    };
    for (const Control& each : catalogue::stereo.controls) {
        SCOPED_TRACE(each.symbol);
        EXPECT_EQ(sound(each, NAN), sound(each, each.default_value));
        EXPECT_EQ(sound(each, -infinity), sound(each, each.minimum));
        EXPECT_EQ(sound(each, 1e30F), sound(each, each.maximum));
        EXPECT_EQ(error_db(sound(each, each.minimum)[1], sound(each, each.maximum)[1]) < -120,
                  is_unheard(each.id));
        if (each.is_whole()) {
            EXPECT_EQ(sound(each, each.minimum + 0.4F),
                      sound(each, each.scale == Scale::toggle ? each.maximum : each.minimum));
            EXPECT_EQ(sound(each, each.minimum + 0.6F), sound(each, each.minimum + 1));
        }
    }
}

constexpr std::array bad_samples{NAN, infinity, -infinity, 1.0001e6F, -3e38F};

TEST(Behaviour, ABadSampleCountsAsZeroAtRestAndInMotion) {
    Samples clean = noise(3003);
    Samples spoilt = clean;
    for (std::size_t i = 1; i < clean.size(); i += 250) {
        clean[i] = 0;
        spoilt[i] = bad_samples[i / 250 % bad_samples.size()];
    }
    const Settings settings = Settings().set(mix, 50);
    const auto move = change_at(1024, Settings(settings).set(frequency, 300).set(order, 5));
    EXPECT_EQ(render(settings, {spoilt}, move), render(settings, {clean}, move));
    EXPECT_EQ(render(Settings().set(mix, 0), {1e6F})[0], 1e6F);
}

TEST(Behaviour, ASettledBypassPassesEverySampleAsItCame) {
    Samples input = noise(2 * fifty_ms);
    std::copy(bad_samples.begin(), bad_samples.end(), input.end() - 10);
    input.back() = -0.0F;
    input[input.size() - 2] = std::numeric_limits<float>::denorm_min();
    const Settings off = Settings().set(enabled, 0).set(level, 12);
    EXPECT_TRUE(have_same_bits(render(off, input), input));
    const Samples faded = render({}, {input}, change_at(256, off))[0];
    EXPECT_TRUE(have_same_bits(std::span(faded).last(fifty_ms), std::span(input).last(fifty_ms)));
}

TEST(Behaviour, TheTailIsNeverSubnormalAndEndsInZeros) {
    Samples input = noise(100);
    input[50] = std::numeric_limits<float>::denorm_min();
    input.resize(one_second);
    const Settings base = Settings().set(frequency, 4000).set(gain, 6).set(order, 3);
    for (const Settings& each : with_every(every_type_and_family(base), match)) {
        for (const std::size_t block_frames : {13U, 256U}) {
            const Samples output =
                Lv2Host(catalogue::mono.uri).set(each).process(input, block_frames);
            EXPECT_TRUE(std::all_of(output.begin(), output.end(), [](float sample) {
                return sample == 0 || std::isnormal(sample);
            })) << each;
            EXPECT_EQ(peak(std::span(output).last(1000)), 0) << each;
        }
    }
}

/// Slow arithmetic on subnormals is what could make silence dear, and it would raise this flag.
TEST(Behaviour, SilenceDoesNoArithmeticOnSubnormals) {
    for (const bool moves : {false, true}) {
        Lv2Host host(catalogue::mono.uri);
        host.set("order", 12).process(noise(100));
        host.process(Samples(2 * one_second));
        const Samples silence(one_second);
        host.set("frequency", moves ? 900 : 1000);
        std::feclearexcept(FE_ALL_EXCEPT);
        host.process(silence);
        EXPECT_EQ(std::fetestexcept(FE_UNDERFLOW), 0);
    }
}

TEST(Behaviour, TheHostsFloatingPointModeIsLeftAlone) {
    const Samples input = noise(3000);
    const auto play = [&] { render({}, {input}, change_at(256, Settings().set(order, 9))); };
    std::fesetround(FE_UPWARD);
    play();
    EXPECT_EQ(std::fegetround(), FE_UPWARD);
    std::fesetround(FE_TONEAREST);
#if defined(__x86_64__)
    constexpr unsigned flush_to_zero = 0x8040;
    constexpr unsigned mode_bits = 0xffc0;
    const unsigned usual = _mm_getcsr() & mode_bits;
    for (const unsigned mode : {usual | flush_to_zero, usual}) {
        _mm_setcsr(mode);
        play();
        EXPECT_EQ(_mm_getcsr() & mode_bits, mode);
    }
#endif
}

TEST(Behaviour, TheCutoffIsRightAtTheLowestAndTheHighestRate) {
    for (const double rate_hz : {8000, 768000}) {
        EXPECT_NEAR(std::norm(measure_response({}, rate_hz, {1000})[0]), 0.5, 1e-6);
    }
}

TEST(Behaviour, BlocksMayBeEmptyOrVeryLong) {
    const Samples input = noise(100'001);
    Lv2Host host(catalogue::mono.uri);
    Samples output(input.size());
    host.connect_audio(std::array{input.data()}, std::array{output.data()});
    host.run(0);
    host.run(input.size());
    host.run(0);
    EXPECT_LT(error_db(output, render({}, input)), -140);
}

TEST(Behaviour, AnyInputBufferMayBeAnyOutputBuffer) {
    const Channels input{noise(700), noise(700, 2)};
    for (const Settings& each : with_every(with_every({{}}, placement), enabled)) {
        for (unsigned wiring = 0; wiring < 16 * 4; ++wiring) {
            const std::size_t right_in = wiring / 32;
            const std::size_t left_out = wiring % 4;
            const std::size_t right_out = wiring / 4 % 4;
            const bool moves = wiring / 16 % 2 == 1;
            if (left_out == right_out) {
                continue;
            }
            const auto play = [&](Channels buffers, std::size_t left, std::size_t right) {
                Lv2Host host(catalogue::stereo.uri);
                host.set(each).process(input);
                host.set("frequency", moves ? 300 : 1000);
                buffers.resize(4, Samples(700));
                host.connect_audio(
                    std::array<const float*, 2>{buffers[0].data(), buffers[right_in].data()},
                    std::array{buffers[left].data(), buffers[right].data()});
                host.run(700);
                return Channels{buffers[left], buffers[right]};
            };
            EXPECT_EQ(play(input, left_out, right_out), play(input, 2, 3)) << each << wiring;
        }
    }
}

TEST(Behaviour, PlacementFiltersItsPartAndPassesTheRest) {
    const Channels input{noise(2000), noise(2000, 2)};
    const Settings settings = Settings().set(mix, 80).set(level, -3);
    const auto placed = [&](Placement where) {
        return Lv2Host(catalogue::stereo.uri).set(Settings(settings).set(where)).process(input);
    };
    const auto half = [](const Channels& pair, float sign) {
        Samples part(pair[0].size());
        std::transform(pair[0].begin(), pair[0].end(), pair[1].begin(), part.begin(),
                       [=](float left, float right) { return (left + sign * right) / 2; });
        return part;
    };
    for (const auto& [where, i] :
         {std::pair{Placement::left, 0U}, std::pair{Placement::right, 1U}}) {
        EXPECT_LT(error_db(placed(Placement::both)[i], render(settings, input[i])), -140);
        EXPECT_LT(error_db(placed(where)[i], render(settings, input[i])), -140);
        EXPECT_EQ(placed(where)[1 - i], input[1 - i]);
    }
    for (const auto& [where, sign] :
         {std::pair{Placement::mid, 1.0F}, std::pair{Placement::side, -1.0F}}) {
        EXPECT_LT(error_db(half(placed(where), sign), render(settings, half(input, sign))), -120);
        EXPECT_LT(error_db(half(placed(where), -sign), half(input, -sign)), -120);
    }
}

TEST(Behaviour, MixBlendsAndLevelTrimsTheBlend) {
    const Samples input = noise(2000);
    Samples expected = render({}, input);
    std::transform(expected.begin(), expected.end(), input.begin(), expected.begin(),
                   [](float wet, float dry) { return 10 * (0.25F * wet + 0.75F * dry); });
    EXPECT_LT(error_db(render(Settings().set(mix, 25).set(level, 20), input), expected), -120);
}

} // namespace
} // namespace maxflat::test
