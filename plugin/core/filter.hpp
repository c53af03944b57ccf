#pragma once

#include "core/kinds.hpp"
#include "core/staging.hpp"

namespace maxflat {

struct Kernel;

/// The whole effect, of either kind, for any number of channels. Only construction, set_rate() and
/// destruction touch the heap; every other member is safe on the audio thread. One thread at a
/// time.
class Filter {
public:
    /// Throws std::invalid_argument for a rate or a channel count out of range.
    Filter(double rate_hz, std::size_t channels, FilterKind kind = FilterKind::recursive);
    /// A recursive one on a kernel other than the processor's fastest, for tests and benchmarks.
    Filter(double rate_hz, std::size_t channels, const Kernel& kernel);

    /// Where the controls should go, from the next sample on. `placement` needs two channels.
    /// What changes in one call with a switch belongs to the new filter alone.
    void set(const Settings& settings) noexcept { engine_->set(settings); }

    /// Forgets all past audio and notes; the next block starts at the settings, with no glide.
    void reset() noexcept { (*engine_).reset(); }

    /// Resets too. Returns false, and changes nothing, for a rate out of range or without memory.
    bool set_rate(double rate_hz) noexcept;

    /// One pointer for each channel. Any input, and any of the side-chain, may be any output.
    void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                 Sidechain sidechain = {}) noexcept {
        if (frames == 0) {
            return; // the buffers need not exist
        }
        if (staging_.may_be_needed(inputs, outputs)) {
            staging_.run(*engine_, inputs, outputs, frames, sidechain);
        } else {
            engine_->process(inputs, outputs, frames, sidechain);
        }
    }

    /// In frames, for the settings last set.
    [[nodiscard]] std::size_t latency() const noexcept { return engine_->latency(); }

    /// The transport at the next sample.
    void follow(const Position& position) noexcept { engine_->follow(position); }

    /// One MIDI message, of any channel, at the next sample. Any bytes are safe.
    void play(std::span<const std::uint8_t> midi) noexcept { engine_->play(midi); }

    /// While watched, activity() has an envelope even at a depth of 0. The sound is the same.
    void watch(bool is_watched) noexcept { engine_->watch(is_watched); }
    [[nodiscard]] Activity activity() const noexcept { return engine_->activity(); }

private:
    std::unique_ptr<Engine> engine_;
    Staging staging_;
};

} // namespace maxflat
