#include "core/filter.hpp"

#include "core/engines/crossover/engine.hpp"
#include "core/engines/linear/engine.hpp"
#include "core/engines/recursive/engine.hpp"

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

std::unique_ptr<Engine> make_engine(FilterKind kind, double rate_hz, std::size_t channels) {
    const Kernel& fastest = *vector_kernels().back();
    switch (kind) {
    case FilterKind::linear_phase:
        return linear::make_filter(*linear::kernels().back(), rate_hz, channels);
    case FilterKind::crossover:
        return std::make_unique<CrossoverEngine>(fastest, rate_hz, channels);
    case FilterKind::linear_crossover:
        return linear::make_crossover(*linear::kernels().back(), rate_hz, channels);
    default:
        return std::make_unique<RecursiveEngine>(fastest, rate_hz, channels);
    }
}

} // namespace

Filter::Filter(double rate_hz, std::size_t channels, FilterKind kind)
    : engine_(make_engine(kind, checked_rate(rate_hz), checked_channels(channels))),
      controls_(controls_of(kind)) {}

Filter::Filter(double rate_hz, std::size_t channels, const Kernel& kernel)
    : engine_(std::make_unique<RecursiveEngine>(kernel, checked_rate(rate_hz),
                                                checked_channels(channels))),
      controls_(controls_of(FilterKind::recursive)) {}

void Filter::set(const Settings& settings, ControlSet which) noexcept {
    if (const ControlSet changed = settings_.copy(settings, which & controls_); !changed.empty()) {
        engine_->set(settings_, changed);
    }
}

bool Filter::set_rate(double rate_hz) noexcept {
    try {
        engine_->set_rate(checked_rate(rate_hz));
        return true;
    } catch (const std::exception&) {
        return false;
    }
}

} // namespace maxflat
