// The filter with no latency: it runs the voices of a Switcher, and gives them the transport and
// the notes.
#pragma once

#include "core/engines/engine.hpp"
#include "core/engines/peak_hold.hpp"
#include "core/engines/recursive/input_copies.hpp"
#include "core/engines/recursive/voice.hpp"
#include "core/smoothing/switcher.hpp"

namespace maxflat {

class RecursiveEngine final : public Engine {
public:
    RecursiveEngine(const Kernel& kernel, double rate_hz, std::size_t channels);

    void set(const Settings& settings, ControlSet changed) noexcept override;
    void reset() noexcept override;
    void set_rate(double rate_hz) override;
    void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                 Sidechain sidechain) noexcept override;

    void set_position(const Position& position) noexcept override;
    void receive_midi(std::span<const std::uint8_t> message) noexcept override;
    void set_watched(bool is_watched) noexcept override;
    [[nodiscard]] Activity activity() const noexcept override;

private:
    /// For inputs that no earlier channel's output overwrites.
    void run(const float* const* inputs, float* const* outputs, std::size_t frames,
             Sidechain sidechain) noexcept;
    void run_in_pieces(const float* const* inputs, float* const* outputs, std::size_t frames,
                       Sidechain sidechain) noexcept;
    void run_at_rest(const float* const* inputs, float* const* outputs, std::size_t offset,
                     std::size_t frames) noexcept;
    void bypass(const float* const* inputs, float* const* outputs, std::size_t offset,
                std::size_t frames) noexcept;
    void render(const ChannelPair& pair, const float* const* inputs, float* const* outputs,
                std::size_t offset) noexcept;

    const Kernel& kernel_;
    std::size_t channels_;
    /// Whether the next call can go straight to run_at_rest(), with `rest_`.
    bool is_resting_ = false;
    bool is_watched_ = false;
    Voice::Rest rest_{};
    Time time_;
    Switcher<Voice> switcher_;
    Keyboard keyboard_;
    PeakHold sidechain_peak_;
    InputCopies input_copies_;
    SignalPair input_;
    SignalPair output_;
    SignalPair incoming_output_;
};

} // namespace maxflat
