#pragma once

#include "core/engine.hpp"
#include "core/recursive/catch_up.hpp"
#include "core/recursive/crossfade.hpp"

namespace maxflat {

/// Turns settings into glides and switches, and cuts blocks into pieces over which those hold. A
/// switch starts the spare voice, lets it catch up with the past input, and then fades it in.
class RecursiveEngine final : public Engine {
public:
    RecursiveEngine(const Kernel& kernel, double rate_hz, std::size_t channels);

    void set(const Settings& settings) noexcept override;
    void reset() noexcept override;
    void set_rate(double rate_hz) override;
    void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                 Sidechain sidechain) noexcept override;

    void follow(const Position& position) noexcept override;
    void play(std::span<const std::uint8_t> midi) noexcept override;
    void watch(bool is_watched) noexcept override;
    [[nodiscard]] Activity activity() const noexcept override { return newest().activity(); }

private:
    enum class Stage : std::uint8_t { starting, steady, catching_up, fading };

    /// Those that are heard, or soon will be.
    [[nodiscard]] std::span<Voice* const> voices() const noexcept {
        return {order_.data(), stage_ > Stage::steady ? 2U : 1U};
    }
    [[nodiscard]] Voice& newest() const noexcept { return *order_[0]; }
    /// While switching.
    [[nodiscard]] Voice& outgoing() const noexcept { return *order_[1]; }

    void run_at_rest(const float* const* inputs, float* const* outputs, std::size_t offset,
                     std::size_t frames) noexcept;
    void bypass(const float* const* inputs, float* const* outputs, std::size_t offset,
                std::size_t frames) noexcept;
    void process_changes(const float* const* inputs, float* const* outputs, std::size_t frames,
                         Sidechain sidechain) noexcept;
    void hasten_lfo_timing() noexcept;
    void follow_switches() noexcept;
    void start_newest() noexcept;
    void begin_switch() noexcept;
    [[nodiscard]] bool waiting_switch_is_sooner() const noexcept;
    std::size_t plan(std::size_t frames) noexcept;
    void render(const Piece& piece, const float* const* inputs, float* const* outputs,
                std::size_t offset) noexcept;
    void advance(std::size_t frames) noexcept;

    const Kernel& kernel_;
    double rate_hz_;
    std::size_t channels_;
    Stage stage_ = Stage::starting;
    /// Whether the next call can go straight to the resting kernel.
    bool is_resting_ = false;
    bool is_watched_ = false;
    Voice::Rest rest_{};
    RestFloats rest_one_float_ = nullptr;
    /// The newest voice, then the other one.
    std::array<Voice*, 2> order_{};
    History history_;
    Time time_;
    Settings settings_;
    Settings switches_;
    /// What has changed along with switches that no voice has yet. It is for the next voice alone.
    ControlSet waiting_;
    Keyboard keyboard_;
    std::array<Voice, 2> voices_;
    CatchUp catch_up_;
    Crossfade crossfade_;
    SignalPair input_;
    SignalPair output_;
    SignalPair incoming_output_;
};

} // namespace maxflat
