#include "core/kernels/knots.hpp"

#include <cstring>

namespace maxflat {

void Knots::put(std::size_t section, std::size_t knot, const Section& value) noexcept {
    auto& [g, k, high, band, low] = sections[section];
    g[knot] = value.g;
    k[knot] = value.k;
    high[knot] = value.high;
    band[knot] = value.band;
    low[knot] = value.low;
}

void Knots::start(const Cascade& cascade) noexcept {
    size = cascade.size;
    newest = kept - 1;
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t knot = 0; knot < kept; ++knot) {
            put(i, knot, cascade[i]);
        }
    }
}

void Knots::drop(std::size_t count) noexcept {
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t knot = count; knot <= newest; ++knot) {
            put(i, knot - count, at(i, knot));
        }
    }
    newest -= count;
}

/// The same as drop(), but quicker.
void Knots::rewind() noexcept {
    const std::size_t first = newest + 1 - kept;
    for (std::size_t i = 0; i < size && first > 0; ++i) {
        auto& [g, k, high, band, low] = sections[i];
        for (Track* track : {&g, &k, &high, &band, &low}) {
            std::array<double, kept> last;
            std::memcpy(last.data(), &(*track)[first], sizeof last);
            std::memcpy(track->data(), last.data(), sizeof last);
        }
    }
    newest = kept - 1;
}

Cascade Knots::latest() const noexcept {
    Cascade cascade;
    for (cascade.size = 0; cascade.size < size; ++cascade.size) {
        cascade.put(cascade.size, at(cascade.size, newest));
    }
    return cascade;
}

} // namespace maxflat
