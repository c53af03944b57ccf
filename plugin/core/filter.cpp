#include "core/filter.hpp"

#include "core/engine/engine.hpp"
#include "core/engine/staging.hpp"

#include <stdexcept>

namespace maxflat {
namespace {

bool is_supported(double rate_hz) noexcept {
    return rate_hz >= min_rate_hz && rate_hz <= max_rate_hz;
}

} // namespace

struct Filter::Parts {
    Parts(const Kernel& kernel, double rate_hz, std::size_t channels)
        : engine(kernel, rate_hz, channels), staging(channels) {}

    Engine engine;
    Staging staging;
};

Filter::Filter(double rate_hz, std::size_t channels)
    : Filter(rate_hz, channels, *vector_kernels().back()) {}

Filter::Filter(double rate_hz, std::size_t channels, const Kernel& kernel) {
    if (!is_supported(rate_hz)) {
        throw std::invalid_argument("the sample rate must be from 8 to 768 kHz");
    }
    if (channels < 1 || channels > max_channels) {
        throw std::invalid_argument("there must be from 1 to 64 channels");
    }
    parts_ = std::make_unique<Parts>(kernel, rate_hz, channels);
}

Filter::~Filter() = default;

void Filter::set(const Settings& settings) noexcept {
    parts_->engine.set(settings);
}

void Filter::reset() noexcept {
    parts_->engine.reset();
}

bool Filter::set_rate(double rate_hz) noexcept {
    if (is_supported(rate_hz)) {
        parts_->engine.set_rate(rate_hz);
    }
    return is_supported(rate_hz);
}

void Filter::process(const float* const* inputs, float* const* outputs,
                     std::size_t frames) noexcept {
    auto& [engine, staging] = *parts_;
    if (frames == 0) {
        return; // the buffers need not exist
    }
    if (staging.is_needed(inputs, outputs)) {
        staging.run(inputs, outputs, frames,
                    [&engine = engine](auto... piece) { engine.process(piece...); });
    } else {
        engine.process(inputs, outputs, frames);
    }
}

} // namespace maxflat
