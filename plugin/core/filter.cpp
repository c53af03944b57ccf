#include "core/filter.hpp"

#include "core/recursive/engine.hpp"

#include <stdexcept>

namespace maxflat {
namespace {

double checked_rate(double rate_hz) {
    if (!(rate_hz >= min_rate_hz && rate_hz <= max_rate_hz)) {
        throw std::invalid_argument("the sample rate must be from 8 to 768 kHz");
    }
    return rate_hz;
}

std::size_t checked_channels(std::size_t channels) {
    if (channels < 1 || channels > max_channels) {
        throw std::invalid_argument("there must be from 1 to 64 channels");
    }
    return channels;
}

} // namespace

Filter::Filter(double rate_hz, std::size_t channels, FilterKind kind)
    : engine_(make_engine(kind, checked_rate(rate_hz), checked_channels(channels))),
      staging_(channels) {}

Filter::Filter(double rate_hz, std::size_t channels, const Kernel& kernel)
    : engine_(std::make_unique<RecursiveEngine>(kernel, checked_rate(rate_hz),
                                                checked_channels(channels))),
      staging_(channels) {}

bool Filter::set_rate(double rate_hz) noexcept {
    try {
        engine_->set_rate(checked_rate(rate_hz));
        return true;
    } catch (const std::exception&) {
        return false;
    }
}

} // namespace maxflat
