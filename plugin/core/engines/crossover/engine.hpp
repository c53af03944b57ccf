// The crossover with no latency: the voices of a Switcher make the bands, so all switch on one
// clock, and BandOutputs delays them and adds them up.
#pragma once

#include "core/engines/band_outputs.hpp"
#include "core/engines/crossover/voice.hpp"
#include "core/engines/engine.hpp"
#include "core/smoothing/switcher.hpp"

namespace maxflat {

class CrossoverEngine final : public Engine {
public:
    CrossoverEngine(const Kernel& kernel, double rate_hz, std::size_t channels);

    void set(const Settings& settings, ControlSet changed) noexcept override;
    void reset() noexcept override;
    void set_rate(double rate_hz) override;
    void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                 Sidechain sidechain) noexcept override;

    void set_watched(bool is_watched) noexcept override { is_watched_ = is_watched; }
    [[nodiscard]] Activity activity() const noexcept override {
        return {.band_peaks = outputs_.peaks()};
    }

private:
    void render(const float* const* inputs, std::size_t offset, std::size_t frames) noexcept;

    Switcher<CrossoverVoice> switcher_;
    const Kernel& kernel_;
    AudioLayout layout_;
    BandOutputs outputs_;
    BandOutputs::Targets targets_;
    bool is_watched_ = false;
};

} // namespace maxflat
