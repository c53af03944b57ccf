#pragma once

#include "core/linear/fade.hpp"

#include <cstddef>
#include <cstdint>

namespace maxflat::linear {

/// The fade to silence and back that hides a change of latency. A fade always runs to its end,
/// since turning back would leave a corner. Runs on the audio thread.
class Dip {
public:
    enum class Stage : std::uint8_t { open, closing, closed, opening };

    explicit Dip(double rate_hz) noexcept
        : length_(static_cast<std::size_t>(1.5 * fade_ms * rate_hz / 1000)) {}

    [[nodiscard]] Stage stage() const noexcept { return stage_; }
    [[nodiscard]] bool is_fading() const noexcept {
        return stage_ == Stage::closing || stage_ == Stage::opening;
    }
    [[nodiscard]] std::size_t frames_left() const noexcept { return length_ - done_; }

    void begin(Stage stage) noexcept {
        stage_ = stage;
        done_ = 0;
    }

    /// While it is fading, for at most frames_left().
    void apply(float* const* outputs, std::size_t channels, std::size_t offset,
               std::size_t frames) noexcept;

private:
    std::size_t length_;
    std::size_t done_ = 0;
    Stage stage_ = Stage::open;
};

} // namespace maxflat::linear
