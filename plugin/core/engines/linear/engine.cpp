#include "core/engines/linear/engine.hpp"

#include "core/engines/linear/stream.hpp"

namespace maxflat::linear {
namespace {

/// Every buffer depends on the rate, so a new rate gets a new Stream.
template <FilterKind Kind>
class StreamEngine : public Engine {
public:
    StreamEngine(const Kernel& kernel, double rate_hz, std::size_t channels)
        : kernel_(kernel), channels_(channels),
          stream_(std::make_unique<Stream<Kind>>(kernel, rate_hz, channels, Settings())) {}

    void set(const Settings& settings, ControlSet changed) noexcept override {
        stream_->set(settings, changed);
    }
    void reset() noexcept override { stream().reset(); }
    void set_rate(double rate_hz) override {
        stream_ = std::make_unique<Stream<Kind>>(kernel_, rate_hz, channels_, stream_->settings());
    }
    [[nodiscard]] std::size_t latency() const noexcept override { return stream_->latency(); }

protected:
    [[nodiscard]] Stream<Kind>& stream() noexcept { return *stream_; }

private:
    const Kernel& kernel_;
    std::size_t channels_;
    std::unique_ptr<Stream<Kind>> stream_;
};

class FilterEngine final : public StreamEngine<FilterKind::linear_phase> {
public:
    using StreamEngine::StreamEngine;

    void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                 Sidechain /*sidechain*/) noexcept override {
        for (std::size_t offset = 0; offset < frames;) {
            const std::size_t length = stream().plan(frames - offset);
            stream().run(inputs, offset, outputs, offset, length);
            offset += length;
        }
    }
};

class CrossoverEngine final : public StreamEngine<FilterKind::linear_crossover> {
public:
    CrossoverEngine(const Kernel& kernel, double rate_hz, std::size_t channels)
        : StreamEngine(kernel, rate_hz, channels), layout_(FilterKind::linear_crossover, channels),
          outputs_(layout_, rate_hz), buses_(layout_.outputs()) {}

    void reset() noexcept override {
        StreamEngine::reset();
        outputs_.reset();
    }

    void set_rate(double rate_hz) override {
        BandOutputs outputs(layout_, rate_hz);
        StreamEngine::set_rate(rate_hz);
        outputs_ = std::move(outputs);
    }

    void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                 Sidechain /*sidechain*/) noexcept override {
        for (std::size_t offset = 0; offset < frames;) {
            std::size_t length = stream().plan(frames - offset);
            length = outputs_.plan(stream().band_targets(), length);
            for (std::size_t i = 0; i < buses_.size(); ++i) {
                buses_[i] = outputs_.input(i);
            }
            stream().run(inputs, offset, buses_.data(), 0, length);
            outputs_.write(outputs, offset, length, is_watched_);
            offset += length;
        }
    }

    void set_watched(bool is_watched) noexcept override { is_watched_ = is_watched; }
    [[nodiscard]] Activity activity() const noexcept override {
        return {.band_peaks = outputs_.peaks()};
    }

private:
    AudioLayout layout_;
    BandOutputs outputs_;
    std::vector<float*> buses_;
    bool is_watched_ = false;
};

} // namespace

std::unique_ptr<Engine> make_filter(const Kernel& kernel, double rate_hz, std::size_t channels) {
    return std::make_unique<FilterEngine>(kernel, rate_hz, channels);
}

std::unique_ptr<Engine> make_crossover(const Kernel& kernel, double rate_hz, std::size_t channels) {
    return std::make_unique<CrossoverEngine>(kernel, rate_hz, channels);
}

} // namespace maxflat::linear
