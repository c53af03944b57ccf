#include "core/recursive/history.hpp"

namespace maxflat {

History::History(double rate_hz, std::size_t channels)
    : channels_(channels), capacity_(static_cast<std::size_t>(seconds * rate_hz)),
      // Not zeros, for which fresh pages could be left untouched.
      samples_(channels * capacity_, 1) {}

void History::record_around(const float* const* inputs, std::size_t offset,
                            std::size_t frames) noexcept {
    for (const std::size_t end = offset + frames; offset < end;) {
        const std::size_t length = std::min(end - offset, room());
        append(inputs, offset, length);
        offset += length;
    }
}

} // namespace maxflat
