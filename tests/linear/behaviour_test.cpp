// What the linear-phase filter puts up with, and what it leaves behind.
#include "core/filter.hpp"
#include "linear/rig.hpp"
#include "support/allocations.hpp"

#include <gtest/gtest.h>
#include <malloc.h>

#include <cfenv>
#include <cstring>

namespace maxflat::test::linear_phase {
namespace {

using enum ControlId;

Settings rumble_filter() {
    return Settings().set(Type::highpass).set(frequency, 30);
}

Samples with_odd_samples(Samples samples) {
    const Samples odd{NAN, INFINITY, -INFINITY, 2e6F, -1e30F, 1e-40F, -0.0F};
    for (std::size_t i = 0; i < samples.size(); i += 101) {
        samples[i] = odd[i % odd.size()];
    }
    return samples;
}

bool is_bit_exact(std::span<const float> a, std::span<const float> b) {
    return a.size() == b.size() && std::memcmp(a.data(), b.data(), a.size_bytes()) == 0;
}

TEST(LinearBehaviour, ASettledBypassIsADelayThatKeepsEveryBit) {
    const Channels input{with_odd_samples(noise(60000, 1)), with_odd_samples(noise(60000, 2))};
    for (const Settings& on : with_every({Settings().set(level, 6)}, resolution)) {
        const Settings off = Settings(on).set(enabled, 0);
        const std::size_t latency = latency_of(on);
        const Channels always = play(off, input);
        const Channels switched = play({{0, on}, {1000, off}}, input);
        const std::size_t settled = 1000 + latency * 5 / 4 + 960;
        for (std::size_t i = 0; i < input.size(); ++i) {
            const Samples expected = delayed(input[i], latency);
            EXPECT_TRUE(is_bit_exact(always[i], expected)) << off;
            EXPECT_TRUE(is_bit_exact(std::span(switched[i]).subspan(settled),
                                     std::span(expected).subspan(settled)))
                << off;
        }
    }
}

TEST(LinearBehaviour, ASampleThatIsNoSoundCountsAsZero) {
    const Samples input = with_odd_samples(noise(20000));
    Samples cleaned = input;
    for (std::size_t i = 0; i < cleaned.size(); i += 101) {
        cleaned[i] = 0;
    }
    const Settings settings = rumble_filter().set(mix, 70);
    EXPECT_TRUE(play(settings, {input}) == play(settings, {cleaned}));
}

TEST(LinearBehaviour, TheTailEndsInExactZeros) {
    for (const Settings& each : with_every({rumble_filter()}, resolution)) {
        Samples input = noise(3000);
        input.resize(3000 + 3 * latency_of(each));
        const Samples output = play(each, {input})[0];
        const auto tail = std::span(output).subspan(3000 + latency_of(each) * 21 / 10);
        EXPECT_GT(peak(output), 0.1) << each;
        EXPECT_TRUE(is_bit_exact(tail, Samples(tail.size()))) << each;
    }
}

TEST(LinearBehaviour, AnyLevelComesOutFiniteAndNeverSubnormal) {
    std::mt19937 random(9);
    Samples input = noise(30000);
    for (std::size_t i = 0; i < input.size(); ++i) {
        input[i] = i < 8000 ? 1e6F : input[i] * std::exp2(20 - static_cast<float>(i - 8000) / 100);
    }
    for (int round = 0; round < 60; ++round) {
        const Settings first = random_settings(random).set(resolution, round % 5);
        const Settings second = random_settings(random).set(resolution, round % 4);
        const Samples output = play({{0, first}, {20000, second}}, {input})[0];
        EXPECT_TRUE(std::all_of(output.begin(), output.end(),
                                [](float sample) { return sample == 0 || std::isnormal(sample); }))
            << first << "then " << second;
    }
}

/// Subnormal numbers on the way would be slow, though never seen.
TEST(LinearBehaviour, AFaintSignalUnderflowsNowhere) {
    Lv2Host host(uri_for(1));
    host.set(rumble_filter()).process(noise(2000));
    const Samples faint = combined(1e-20, noise(20000), 0, Samples(20000));
    std::feclearexcept(FE_ALL_EXCEPT);
    const Samples output = host.process(faint);
    EXPECT_EQ(std::fetestexcept(FE_UNDERFLOW | FE_OVERFLOW | FE_INVALID | FE_DIVBYZERO), 0);
    EXPECT_NEAR(rms(std::span(output).last(5000)) / rms(faint), 1, 0.05);
}

TEST(LinearBehaviour, ActivationForgetsTheAudioAndTheControls) {
    const Channels input{noise(15000, 1), noise(15000, 2)};
    const Settings settings = rumble_filter().set(level, -6).set(glide, 1000);
    for (const Settings& before : with({Settings().set(level, 24)}, resolution, {0, 4, 7})) {
        Lv2Host host(uri_for(2));
        host.set(before).process(Channels(2, noise(90000, 3)));
        host.set(Settings().set(invert, 1).set(resolution, 2)).process(Channels(2, noise(300)));
        host.deactivate();
        host.activate();
        EXPECT_TRUE(host.set(settings).process(input) == play(settings, input)) << before;
    }
}

TEST(LinearBehaviour, EachOfManyChannelsIsFilteredAsOneIs) {
    constexpr std::size_t frames = 4000;
    const Settings settings = rumble_filter().set(resolution, 2).set(mix, 90).set(Placement::side);
    for (const std::size_t count : {3, 64}) {
        Channels channels;
        std::vector<float*> pointers;
        for (unsigned seed = 1; seed <= count; ++seed) {
            pointers.push_back(channels.emplace_back(noise(frames, seed)).data());
        }
        Filter filter(48000, count, FilterKind::linear_phase);
        filter.set(settings);
        filter.process(pointers.data(), pointers.data(), frames);
        for (const std::size_t i : {std::size_t{0}, std::size_t{1}, count - 1}) {
            const Samples input = noise(frames, static_cast<unsigned>(i) + 1);
            EXPECT_TRUE(channels[i] == play(settings, {input})[0]) << i << " of " << count;
        }
    }
}

TEST(LinearBehaviour, ANewRateIsAsANewInstance) {
    Samples samples = noise(30000);
    const Samples expected = play(rumble_filter(), {samples}, 96000)[0];
    Filter filter(44100, 1, FilterKind::linear_phase);
    filter.set(rumble_filter());
    ASSERT_TRUE(filter.set_rate(96000));
    EXPECT_FALSE(filter.set_rate(1000));
    EXPECT_EQ(filter.latency(), 9600);
    const std::array pointers{samples.data()};
    filter.process(pointers.data(), pointers.data(), samples.size());
    EXPECT_TRUE(samples == expected);
}

TEST(LinearBehaviour, NoChangeTouchesTheHeap) {
    std::mt19937 random(2);
    Filter filter(48000, 2, FilterKind::linear_phase);
    Channels channels{noise(6000, 1), noise(6000, 2)};
    const std::array pointers{channels[0].data(), channels[1].data()};
    EXPECT_EQ(heap_calls_during([&] {
                  for (int round = 0; round < 40; ++round) {
                      filter.set(random_settings(random));
                      filter.process(pointers.data(), pointers.data(), channels[0].size());
                      if (round % 7 == 0) {
                          filter.reset();
                      }
                  }
              }),
              0);
}

TEST(LinearBehaviour, AStereoInstanceTakesAtMost16MiB) {
    const auto mebibytes = [] {
        return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd) / (1 << 20);
    };
    const Lv2Host library_loaded(uri_for(1));
    const double before = mebibytes();
    const Lv2Host host(uri_for(2));
    const double taken = mebibytes() - before;
    if (taken == 0) {
        GTEST_SKIP() << "a sanitizer has replaced the heap";
    }
    Worst worst;
    worst.note(taken);
    EXPECT_LT(worst.report("a stereo instance, MiB"), 16);
}

} // namespace
} // namespace maxflat::test::linear_phase
