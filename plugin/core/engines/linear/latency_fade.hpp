// The fade to silence and back that hides a change of latency.
#pragma once

#include "core/smoothing/crossfade.hpp"

#include <cstdint>
#include <span>

namespace maxflat::linear {

/// Runs on the audio thread.
class LatencyFade {
public:
    enum class Stage : std::uint8_t { open, closing, closed, opening };

    explicit LatencyFade(double rate_hz) noexcept : rate_hz_(rate_hz) {}

    [[nodiscard]] Stage stage() const noexcept { return stage_; }
    [[nodiscard]] bool is_fading() const noexcept {
        return stage_ == Stage::closing || stage_ == Stage::opening;
    }
    [[nodiscard]] std::size_t frames_left() const noexcept { return fade_.frames_left(); }

    void begin(Stage stage) noexcept {
        stage_ = stage;
        fade_.start(rate_hz_);
    }

    /// While it is fading, for at most frames_left().
    void apply(std::span<float* const> outputs, std::size_t offset, std::size_t frames) noexcept;

private:
    double rate_hz_;
    Crossfade fade_;
    Stage stage_ = Stage::open;
};

} // namespace maxflat::linear
