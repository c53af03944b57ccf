#include "standalone/window/audio_queue.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <thread>

namespace maxflat::test {
namespace {

/// One cycle of three channels, in which each sample is its frame's number, and the output is the
/// input's negative.
void cycle(AudioQueue& queue, std::size_t first, std::size_t frames) {
    std::vector<float> samples(frames);
    const std::array<const float*, 3> channels{samples.data(), samples.data(), samples.data()};
    std::iota(samples.begin(), samples.end(), static_cast<float>(first));
    queue.before_filter(channels, frames);
    std::ranges::transform(samples, samples.begin(), std::negate());
    queue.after_filter(channels, frames);
}

/// Reads what there is, and counts the frames that come in their turn.
void drain(AudioQueue& queue, std::size_t& in_turn) {
    queue.drain([&](const editor::AudioBlock& block) {
        for (std::size_t i = 0; i < block.input[0].size(); ++i) {
            const auto expected = static_cast<float>(in_turn);
            in_turn += block.input[0][i] == expected && block.output[1][i] == -expected ? 1 : 0;
        }
    });
}

TEST(AudioQueue, DropsWhatDoesNotFitAndThenCarriesOn) {
    AudioQueue queue(3);
    std::size_t in_turn = 0;
    cycle(queue, 0, AudioQueue::capacity + 100);
    cycle(queue, 0, 100);
    drain(queue, in_turn);
    EXPECT_EQ(in_turn, AudioQueue::capacity);
    cycle(queue, in_turn, 100);
    drain(queue, in_turn);
    EXPECT_EQ(in_turn, AudioQueue::capacity + 100);
}

TEST(AudioQueue, KeepsThePeakOfEveryChannelEvenOfWhatItDrops) {
    AudioQueue queue(3);
    cycle(queue, 0, AudioQueue::capacity + 100);
    cycle(queue, 0, 100);
    EXPECT_EQ(queue.take_peak(2), AudioQueue::capacity + 99);
    EXPECT_EQ(queue.take_peak(2), 0);
}

TEST(AudioQueue, KeepsTheOrderAcrossThreadsAndRoundItsEnd) {
    constexpr std::size_t frames = 999;
    constexpr std::size_t cycles = 60;
    AudioQueue queue(3);
    std::size_t in_turn = 0;
    for (std::size_t round = 1; round <= 4; ++round) {
        std::jthread audio([&queue, first = in_turn] {
            for (std::size_t i = 0; i < cycles; ++i) {
                cycle(queue, first + i * frames, frames);
            }
        });
        for (int attempt = 0; attempt < 1000; ++attempt) {
            drain(queue, in_turn);
        }
        audio.join();
        drain(queue, in_turn);
        ASSERT_EQ(in_turn, round * cycles * frames);
    }
}

} // namespace
} // namespace maxflat::test
