#pragma once

#include "core/filter.hpp"
#include "standalone/audio/tap.hpp"
#include "standalone/control/shared_settings.hpp"
#include "standalone/midi/map.hpp"

#include <vector>

namespace maxflat {

/// All that the audio thread owns and does, apart from JACK itself. It outlives any one server.
/// A cycle is begin(), then midi() for each event in order, then finish(); all three are safe on
/// the audio thread.
class Processor {
public:
    Processor(SharedSettings& settings, const MidiMap& midi_map);

    [[nodiscard]] std::size_t channels() const noexcept { return shared_.channels(); }

    /// Only while no cycles run. The tap must last as long as they do.
    void add_tap(AudioTap& tap) { taps_.push_back(&tap); }

    /// Only while no cycles run: forgets the audio from before the gap.
    void restart() noexcept { filter_.reset(); }

    /// From any thread; the next cycle follows. A rate beyond the filter's range gives silence.
    void set_rate(unsigned rate_hz) noexcept { wanted_rate_hz_ = rate_hz; }
    /// From any thread.
    [[nodiscard]] unsigned rate_hz() const noexcept { return wanted_rate_hz_; }

    /// The pointers, one for each channel, must hold until finish().
    void begin(const float* const* inputs, float* const* outputs, std::size_t frames) noexcept;
    void midi(std::size_t frame, std::span<const std::uint8_t> message) noexcept;
    void finish() noexcept;

private:
    void filter_up_to(std::size_t frame) noexcept;

    SharedSettings& shared_;
    MidiMap midi_map_;
    std::vector<AudioTap*> taps_;
    std::atomic<unsigned> wanted_rate_hz_ = 48000;

    unsigned rate_hz_ = wanted_rate_hz_;
    bool rate_is_valid_ = true;
    Filter filter_;
    Settings settings_;

    const float* const* inputs_ = nullptr;
    float* const* outputs_ = nullptr;
    std::size_t frames_ = 0;
    std::size_t done_ = 0;
    std::vector<const float*> inputs_from_done_;
    std::vector<float*> outputs_from_done_;
};

} // namespace maxflat
