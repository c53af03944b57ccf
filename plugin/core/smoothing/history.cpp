#include "core/smoothing/history.hpp"

#include <bit>
#include <cstdint>

namespace maxflat {
namespace {

constexpr std::size_t line_frames = 64 / sizeof(float);

constexpr std::size_t to_next_line(std::size_t frames) noexcept {
    return (line_frames - frames % line_frames) % line_frames;
}

constexpr std::size_t in_whole_lines(std::size_t frames) noexcept {
    return frames + to_next_line(frames);
}

} // namespace

History::History(std::size_t channels, std::size_t capacity)
    : channels_(channels), capacity_(in_whole_lines(capacity)),
      // Not zeros, for which fresh pages could be left untouched.
      samples_(channels * capacity_ + line_frames, 1),
      start_(to_next_line(std::bit_cast<std::uintptr_t>(samples_.data()) / sizeof(float))) {}

} // namespace maxflat
