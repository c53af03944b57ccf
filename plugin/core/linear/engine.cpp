#include "core/linear/engine.hpp"

#include "core/linear/stream.hpp"

namespace maxflat::linear {
namespace {

/// Every buffer depends on the rate, so a new rate gets a new Stream.
class LinearEngine final : public Engine {
public:
    LinearEngine(const Kernel& kernel, double rate_hz, std::size_t channels)
        : kernel_(kernel), channels_(channels),
          stream_(std::make_unique<Stream>(kernel, rate_hz, channels, Settings())) {}

    void set(const Settings& settings) noexcept override { stream_->set(settings); }
    void reset() noexcept override { (*stream_).reset(); }

    void set_rate(double rate_hz) override {
        stream_ = std::make_unique<Stream>(kernel_, rate_hz, channels_, stream_->settings());
    }

    void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                 Sidechain /*sidechain*/) noexcept override {
        stream_->process(inputs, outputs, frames);
    }

    [[nodiscard]] std::size_t latency() const noexcept override { return stream_->latency(); }

private:
    const Kernel& kernel_;
    std::size_t channels_;
    std::unique_ptr<Stream> stream_;
};

} // namespace

std::unique_ptr<Engine> make_engine(double rate_hz, std::size_t channels) {
    return make_engine(*kernels().back(), rate_hz, channels);
}

std::unique_ptr<Engine> make_engine(const Kernel& kernel, double rate_hz, std::size_t channels) {
    return std::make_unique<LinearEngine>(kernel, rate_hz, channels);
}

} // namespace maxflat::linear
