#pragma once

#include "core/linear/convolver.hpp"
#include "core/linear/dip.hpp"
#include "core/linear/timeline.hpp"

namespace maxflat::linear {

/// The linear-phase filter at one rate. Cuts the host's blocks at its own half-blocks, and keeps
/// the parts in step by the sample clock alone. The constructor allocates for the longest
/// resolution; nothing else does.
class Stream {
public:
    Stream(const Kernel& kernel, double rate_hz, std::size_t channels, const Settings& settings);
    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;

    void set(const Settings& settings) noexcept;
    void reset() noexcept { is_starting_ = true; }
    void process(const float* const* inputs, float* const* outputs, std::size_t frames) noexcept;

    [[nodiscard]] const Settings& settings() const noexcept { return settings_; }
    [[nodiscard]] std::size_t latency() const noexcept { return wanted_.latency; }

private:
    void start_layout() noexcept;
    void follow_resolution() noexcept;
    void run_piece(const float* const* inputs, float* const* outputs, std::size_t offset,
                   std::size_t frames) noexcept;

    double rate_hz_;
    std::size_t channels_;
    Settings settings_;
    /// The one in use.
    Layout layout_;
    Layout wanted_;

    Grid grid_;
    History history_;
    Timeline timeline_;
    Designs designs_;
    Convolver convolver_;
    Dip dip_;

    /// Into the block of input. The block of output is half a block out of step with it.
    std::size_t phase_ = 0;
    bool is_starting_ = true;
};

} // namespace maxflat::linear
