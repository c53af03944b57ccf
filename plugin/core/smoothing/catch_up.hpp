// Runs a new filter through the recent input before it is heard, so that it can be faded in as if
// it had always been running.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/smoothing/history.hpp"

namespace maxflat {

/// The work is done in equal turns, a fixed number of live frames apart, so that no block takes
/// long. Only the constructor and set_rate() allocate.
class CatchUp {
public:
    CatchUp(const Kernel& kernel, double rate_hz, std::size_t channels);
    void set_rate(double rate_hz);

    /// The input, which the engine must record, also in bypass.
    [[nodiscard]] History& history() noexcept { return history_; }

    /// The turns needed by a filter whose output depends on the last `decay_frames` of its input.
    /// One whose frames `cost` more than 1 gets more turns, as far as a switch's time allows.
    [[nodiscard]] std::size_t turns_for(double decay_frames, double cost) const noexcept;
    /// For such a filter. The first turn is due at once.
    void start(double decay_frames, double cost) noexcept;

    /// Calls replay(frames) for each piece of this turn, which takes its input from read().
    template <class Replay>
    void take_turn(Replay replay) noexcept {
        const std::size_t to_come = turn_frames * (turns_left_ - 1);
        std::size_t frames = std::min(lag_, (lag_ + to_come + turns_left_ - 1) / turns_left_);
        while (frames > 0) {
            const std::size_t length =
                std::min({frames, max_frames, history_.since(0, lag_).size()});
            replay(length);
            lag_ -= length;
            replayed_ += length;
            frames -= length;
        }
        --turns_left_;
        frames_to_turn_ = turn_frames;
    }
    void read(std::size_t channel, Signal& input, std::size_t frames) const noexcept;

    /// Live frames have been recorded, at most frames_to_turn().
    void advance(std::size_t frames) noexcept {
        lag_ += frames;
        frames_to_turn_ -= frames;
    }

    [[nodiscard]] std::size_t frames_to_turn() const noexcept { return frames_to_turn_; }
    [[nodiscard]] std::size_t turns_left() const noexcept { return turns_left_; }

private:
    static constexpr std::size_t turn_frames = 64;

    /// As many of these as there are.
    [[nodiscard]] double available(double frames) const noexcept;

    History history_;
    const Kernel& kernel_;
    double rate_hz_;
    std::size_t channels_;
    /// How far the new filter is behind.
    std::size_t lag_ = 0;
    std::size_t turns_left_ = 0;
    std::size_t frames_to_turn_ = 0;
    /// A replay that starts in mid-signal fades in, or it would set every resonance ringing.
    std::size_t onset_frames_ = 0;
    std::size_t replayed_ = 0;
};

} // namespace maxflat
