// The core's front door: a Filter takes Settings and audio, and gives filtered audio.
#pragma once

#include "core/controls/activity.hpp"
#include "core/controls/kind.hpp"
#include "core/controls/limits.hpp"
#include "core/controls/position.hpp"
#include "core/controls/settings.hpp"
#include "core/engines/engine.hpp"

#include <memory>

namespace maxflat {

struct Kernel;

/// A filter or a crossover, for any number of channels. Only construction, set_rate() and
/// destruction touch the heap; every other member is safe on the audio thread. One thread at a
/// time.
class Filter {
public:
    /// Throws std::invalid_argument for a rate or a channel count out of range.
    Filter(double rate_hz, std::size_t channels, FilterKind kind = FilterKind::recursive);
    /// A recursive one on a kernel other than the processor's fastest, for tests and benchmarks.
    Filter(double rate_hz, std::size_t channels, const Kernel& kernel);

    /// Where the controls should go, from the next sample on. What changes in one call with a
    /// switch belongs to the new filter alone. Only the controls in `which` are read, so a caller
    /// that knows what has changed saves the search.
    void set(const Settings& settings, ControlSet which = every_control) noexcept;

    /// Forgets all past audio and notes; the next block starts at the settings, with no glide.
    void reset() noexcept { (*engine_).reset(); }

    /// Resets too. Returns false, and changes nothing, for a rate out of range or without memory.
    bool set_rate(double rate_hz) noexcept;

    /// Takes as many pointers as the kind's AudioLayout has inputs and outputs. Any input, and any
    /// of the side-chain, may be any output. A crossover skips an output that is null.
    void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                 Sidechain sidechain = {}) noexcept {
        if (frames > 0) { // otherwise the buffers need not exist
            engine_->process(inputs, outputs, frames, sidechain);
        }
    }

    /// In frames, for the settings last set.
    [[nodiscard]] std::size_t latency() const noexcept { return engine_->latency(); }

    /// The host's transport at the next sample.
    void set_position(const Position& position) noexcept { engine_->set_position(position); }

    /// One MIDI message, of any channel, at the next sample. Any bytes are safe.
    void receive_midi(std::span<const std::uint8_t> message) noexcept {
        engine_->receive_midi(message);
    }

    /// While watched, activity() has its meters, and an envelope even at a depth of 0. The sound is
    /// the same.
    void set_watched(bool is_watched) noexcept { engine_->set_watched(is_watched); }
    [[nodiscard]] Activity activity() const noexcept { return engine_->activity(); }

private:
    std::unique_ptr<Engine> engine_;
    ControlSet controls_;
    Settings settings_;
};

} // namespace maxflat
