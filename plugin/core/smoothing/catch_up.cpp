#include "core/smoothing/catch_up.hpp"

#include "core/smoothing/crossfade.hpp"

#include <cmath>

namespace maxflat {
namespace {

/// A filter that takes 2 s to die away by 80 dB is 100 dB down by then.
constexpr double history_seconds = 2.5;

/// For the whole history and two channels; with the fade, a switch then takes under 100 ms.
constexpr double longest_seconds = 0.075;

constexpr double onset_share = 0.01; // of what is replayed

History history_for(double rate_hz, std::size_t channels) {
    return {channels, static_cast<std::size_t>(history_seconds * rate_hz)};
}

} // namespace

CatchUp::CatchUp(const Kernel& kernel, double rate_hz, std::size_t channels)
    : history_(history_for(rate_hz, channels)), kernel_(kernel), rate_hz_(rate_hz),
      channels_(channels) {}

void CatchUp::set_rate(double rate_hz) {
    history_ = history_for(rate_hz, channels_);
    rate_hz_ = rate_hz;
}

double CatchUp::available(double frames) const noexcept {
    return std::min({frames, static_cast<double>(history_.capacity()),
                     static_cast<double>(history_.recorded())});
}

std::size_t CatchUp::turns_for(double decay_frames, double cost) const noexcept {
    // More channels take more turns, so that a turn costs no more.
    const double most_turns = std::floor(longest_seconds * rate_hz_ / turn_frames) *
                              std::max(1.0, static_cast<double>(channels_) / 2);
    const double share = available(decay_frames) / static_cast<double>(history_.capacity());
    return 1 + static_cast<std::size_t>(most_turns * std::min(1.0, cost * share));
}

void CatchUp::start(double decay_frames, double cost) noexcept {
    lag_ = static_cast<std::size_t>(available(decay_frames));
    turns_left_ = turns_for(decay_frames, cost);
    frames_to_turn_ = replayed_ = 0;
    onset_frames_ = lag_ < history_.recorded()
                        ? static_cast<std::size_t>(onset_share * static_cast<double>(lag_))
                        : 0;
}

void CatchUp::read(std::size_t channel, Signal& input, std::size_t frames) const noexcept {
    kernel_.widen(history_.since(channel, lag_).data(), input, frames);
    for (std::size_t i = 0; i < frames && replayed_ + i < onset_frames_; ++i) {
        input[i] *=
            smooth_step(static_cast<double>(replayed_ + i) / static_cast<double>(onset_frames_));
    }
}

} // namespace maxflat
