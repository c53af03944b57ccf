#include "core/recursive/history.hpp"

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

History::History(double rate_hz, std::size_t channels)
    : channels_(channels), capacity_(in_whole_lines(static_cast<std::size_t>(seconds * rate_hz))),
      // Not zeros, for which fresh pages could be left untouched.
      samples_(channels * capacity_ + line_frames, 1),
      start_(to_next_line(std::bit_cast<std::uintptr_t>(samples_.data()) / sizeof(float))) {}

void History::record_around(const float* const* inputs, std::size_t offset,
                            std::size_t frames) noexcept {
    for (const std::size_t end = offset + frames; offset < end;) {
        const std::size_t length = std::min(end - offset, room());
        append(inputs, offset, length);
        offset += length;
    }
}

} // namespace maxflat
