#pragma once

#include "core/recursive/history.hpp"
#include "core/recursive/voice.hpp"

namespace maxflat {

/// Runs a new voice through as much of the history as it would remember, so that it can be faded in
/// as if it had always been there. The work is done in equal turns, a fixed number of live frames
/// apart, each at the cutoff of that moment. Runs on the audio thread.
class CatchUp {
public:
    CatchUp(const Kernel& kernel, std::size_t channels) noexcept
        : kernel_(kernel), channels_(channels) {}

    /// For a filter that remembers `memory_frames`, when `recorded` frames have been run.
    struct Task {
        std::size_t frames;
        std::size_t turns;
        /// Whether the input began before those frames.
        bool is_cut;
    };
    [[nodiscard]] Task task_for(double memory_frames, std::uint64_t recorded,
                                const History& history, double rate_hz) const noexcept;

    /// The first turn is due at once.
    void start(const Task& task) noexcept;
    void take_turn(const History& history, Voice& voice) noexcept;
    /// Live frames have been recorded, at most frames_to_turn().
    void advance(std::size_t frames) noexcept {
        lag_ += frames;
        frames_to_turn_ -= frames;
    }

    [[nodiscard]] std::size_t frames_to_turn() const noexcept { return frames_to_turn_; }
    [[nodiscard]] std::size_t turns_left() const noexcept { return turns_left_; }

private:
    static constexpr std::size_t turn_frames = 64;

    void replay(const History& history, Voice& voice, std::size_t frames) noexcept;

    SignalPair input_;
    SignalPair unheard_;
    const Kernel& kernel_;
    std::size_t channels_;
    /// How far the voice is behind.
    std::size_t lag_ = 0;
    std::size_t turns_left_ = 0;
    std::size_t frames_to_turn_ = 0;
    /// A cut history fades in, since a sudden start would set every resonance ringing.
    std::size_t onset_frames_ = 0;
    std::size_t replayed_ = 0;
};

} // namespace maxflat
