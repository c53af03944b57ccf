// The linear-phase filter or crossover at one sample rate. It keeps its parts in step:
//
//     settings -> Timeline -> knots -> Designs -> spectra -> Convolver -> output
//
// All of them go by the sample clock, so the host's block size makes no difference.
#pragma once

#include "core/engines/linear/convolver.hpp"
#include "core/engines/linear/latency_fade.hpp"
#include "core/engines/linear/timeline.hpp"

namespace maxflat::linear {

/// The constructor allocates for the longest resolution; nothing else does.
template <FilterKind Kind>
class Stream {
public:
    Stream(const Kernel& kernel, double rate_hz, std::size_t channels, const Settings& settings);
    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;

    void set(const Settings& settings, ControlSet changed) noexcept;
    void reset() noexcept { is_starting_ = true; }

    /// Returns how many of `frames` make the next piece, which ends with a half-block at most.
    std::size_t plan(std::size_t frames) noexcept;
    /// Runs that piece, or a part of it. It reads all its inputs before it writes any output.
    void run(const float* const* inputs, std::size_t input_offset, float* const* outputs,
             std::size_t output_offset, std::size_t frames) noexcept;

    [[nodiscard]] const Settings& settings() const noexcept { return settings_; }
    [[nodiscard]] std::size_t latency() const noexcept { return wanted_.latency; }
    /// After plan(): those that belong to the piece's output.
    [[nodiscard]] const BandOutputs::Targets& band_targets() const noexcept {
        return band_targets_;
    }

private:
    void start_partition() noexcept;
    void change_resolution() noexcept;

    double rate_hz_;
    AudioLayout layout_;
    Settings settings_;
    /// The one in use.
    Partition partition_;
    Partition wanted_;

    FftTables tables_;
    History history_;
    Timeline<Kind> timeline_;
    Designs<Kind> designs_;
    Convolver<Kind> convolver_;
    LatencyFade fade_;
    BandOutputs::Targets band_targets_;

    /// Into the block of input. The block of output is half a block out of step with it.
    std::size_t phase_ = 0;
    bool is_starting_ = true;
};

} // namespace maxflat::linear
