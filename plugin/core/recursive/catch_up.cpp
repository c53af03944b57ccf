#include "core/recursive/catch_up.hpp"

#include "core/recursive/crossfade.hpp"

#include <cmath>

namespace maxflat {
namespace {

/// For the whole history and two channels; with the fade, a switch then takes under 100 ms.
constexpr double longest_seconds = 0.075;

constexpr double onset_share = 0.01; // of what is replayed

} // namespace

CatchUp::Task CatchUp::task_for(double memory_frames, std::uint64_t recorded,
                                const History& history, double rate_hz) const noexcept {
    const auto capacity = static_cast<double>(history.capacity());
    const double frames = std::min({memory_frames, capacity, static_cast<double>(recorded)});
    // More channels take more turns, so that a turn costs no more.
    const double most_turns = std::floor(longest_seconds * rate_hz / turn_frames) *
                              std::max(1.0, static_cast<double>(channels_) / 2);
    const auto whole = static_cast<std::size_t>(frames);
    return {whole, static_cast<std::size_t>(most_turns * frames / capacity) + 1, whole < recorded};
}

void CatchUp::start(const Task& task) noexcept {
    lag_ = task.frames;
    turns_left_ = task.turns;
    frames_to_turn_ = replayed_ = 0;
    onset_frames_ =
        task.is_cut ? static_cast<std::size_t>(onset_share * static_cast<double>(lag_)) : 0;
}

void CatchUp::take_turn(const History& history, Voice& voice) noexcept {
    const std::size_t to_come = turn_frames * (turns_left_ - 1);
    std::size_t frames = std::min(lag_, (lag_ + to_come + turns_left_ - 1) / turns_left_);
    if (frames > 0) {
        voice.freeze();
    }
    while (frames > 0) {
        const std::size_t length = std::min({frames, max_frames, history.since(0, lag_).size()});
        replay(history, voice, length);
        frames -= length;
    }
    --turns_left_;
    frames_to_turn_ = turn_frames;
}

void CatchUp::replay(const History& history, Voice& voice, std::size_t frames) noexcept {
    const std::size_t fading = std::min(frames, onset_frames_ - std::min(onset_frames_, replayed_));
    for_each_piece(channels_, frames, [&](const Piece& piece) {
        for (std::size_t i = 0; i < piece.channels; ++i) {
            kernel_.widen(history.since(piece.first_channel + i, lag_).data(), input_[i], frames);
            for (std::size_t n = 0; n < fading; ++n) {
                input_[i][n] *= smooth_step(static_cast<double>(replayed_ + n) /
                                            static_cast<double>(onset_frames_));
            }
        }
        voice.render(piece, input_, unheard_);
    });
    lag_ -= frames;
    replayed_ += frames;
}

} // namespace maxflat
