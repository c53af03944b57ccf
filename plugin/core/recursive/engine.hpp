#pragma once

#include "core/engine.hpp"
#include "core/recursive/voice.hpp"

namespace maxflat {

/// Turns settings into glides and crossfades, and cuts blocks into pieces over which those hold.
/// No input may be another channel's output. Only the constructor allocates.
class RecursiveEngine final : public Engine {
public:
    RecursiveEngine(const Kernel& kernel, double rate_hz, std::size_t channels);

    void set(const Settings& settings) noexcept override;
    void reset() noexcept override;
    void set_rate(double rate_hz) noexcept override;

    void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                 Sidechain /*sidechain*/) noexcept override {
        if (pace_ == Pace::resting) {
            run_at_rest(inputs, outputs, 0, frames);
        } else {
            process_changes(inputs, outputs, frames);
        }
    }

private:
    enum class Pace : std::uint8_t { starting, changing, resting, bypassed };

    void run_at_rest(const float* const* inputs, float* const* outputs, std::size_t offset,
                     std::size_t frames) noexcept {
        for (std::size_t i = 0; i < channels_; ++i) {
            current_->sections().run_at_rest(i, trim_.gains(), inputs[i] + offset,
                                             outputs[i] + offset, frames);
        }
        clock_ += frames;
    }

    void process_changes(const float* const* inputs, float* const* outputs,
                         std::size_t frames) noexcept;
    void bypass(const float* const* inputs, float* const* outputs, std::size_t offset,
                std::size_t frames) const noexcept;
    void follow_switches() noexcept;
    std::size_t plan(std::size_t frames) noexcept;
    void render(const Piece& piece, const float* const* inputs, float* const* outputs,
                std::size_t offset) noexcept;

    std::array<Voice, 2> voices_;
    SignalPair input_;
    SignalPair output_;
    SignalPair outgoing_output_;
    Crossfade crossfade_;
    Trim trim_;
    Glides glides_;
    Settings settings_;
    Settings switches_;
    const Kernel& kernel_;
    Voice* current_ = voices_.data();
    Voice* outgoing_ = &voices_[1];
    double rate_hz_;
    std::size_t channels_;
    std::uint64_t clock_ = 0;
    Pace pace_ = Pace::starting;
    bool has_new_switches_ = false;
};

} // namespace maxflat
