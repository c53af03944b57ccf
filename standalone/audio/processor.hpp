// The client's audio cycle: applies settings and MIDI to the filter, and runs it.
#pragma once

#include "core/filter.hpp"
#include "standalone/audio/handover.hpp"
#include "standalone/audio/input_fade.hpp"
#include "standalone/audio/tap.hpp"
#include "standalone/audio/triple_buffer.hpp"
#include "standalone/control/preset_store.hpp"
#include "standalone/midi/decoder.hpp"

#include <vector>

namespace maxflat {

/// What each program change loads.
using Programs = std::array<std::optional<Preset>, midi_programs>;

/// All that the audio thread owns and does, apart from JACK itself. It outlives any one server.
/// A cycle is begin(), then midi() for each event in order, then finish(). Those three are for the
/// audio thread, and the other members for the main thread.
class Processor {
public:
    /// One cycle's buffers, which must hold until finish(). There is a pointer for each channel,
    /// and among the outputs for each channel of each bus in use.
    struct Cycle {
        const float* const* inputs = nullptr;
        float* const* outputs = nullptr;
        std::size_t frames = 0;
        /// Null if the client has no side-chain.
        const float* const* sidechain = nullptr;
        /// If it has no tempo, the one in SharedSettings is used.
        Position position{};
    };

    /// It is silent until set_rate().
    Processor(SharedSettings& settings, MidiMap midi_map);

    [[nodiscard]] const ClientSetup& setup() const noexcept { return shared_.setup(); }
    [[nodiscard]] std::size_t channels() const noexcept { return shared_.channels(); }

    /// Only while no cycles run. The tap must last as long as they do.
    void add_tap(AudioTap& tap) { taps_.push_back(&tap); }

    [[nodiscard]] InputFade& input_fade() noexcept { return input_fade_; }

    /// Makes a new filter for the next cycle to take over, with no history. A rate beyond the
    /// filter's range gives silence.
    void set_rate(unsigned rate_hz);
    [[nodiscard]] unsigned rate_hz() const noexcept { return rate_hz_; }

    void set_programs(const Programs& programs) {
        programs_.offer(std::make_unique<Programs>(programs));
    }

    /// The last program change that has loaded a preset since this was called before.
    [[nodiscard]] std::optional<unsigned> take_program() noexcept {
        const unsigned number = loaded_program_.exchange(no_program);
        return number != no_program ? std::optional(number) : std::nullopt;
    }

    /// Frees what the audio thread has finished with.
    void free_replaced() noexcept { filters_.free_replaced(); }

    /// As Filter has them, at the end of the last cycle.
    [[nodiscard]] std::size_t latency() const noexcept { return latency_; }
    [[nodiscard]] Activity activity() const noexcept { return activity_.load(); }
    void watch(bool is_watched) const noexcept { is_watched_ = is_watched; }

    void begin(const Cycle& cycle) noexcept;
    void midi(std::size_t frame, std::span<const std::uint8_t> message) noexcept;
    void finish() noexcept;

private:
    static constexpr unsigned no_program = midi_programs;

    [[nodiscard]] std::span<float* const> outputs() const noexcept {
        return {cycle_.outputs, setup().buses_in_use() * channels()};
    }
    [[nodiscard]] double time_at(std::size_t frame) const noexcept;
    void set_position(Position position) noexcept;
    void apply(const NewValue& move) noexcept;
    void load_program(unsigned number) noexcept;
    void filter_up_to(std::size_t frame) noexcept;

    SharedSettings& shared_;
    std::vector<AudioTap*> taps_;
    InputFade input_fade_;
    Handover<Filter> filters_;
    Handover<Programs> programs_;
    std::atomic<unsigned> loaded_program_ = no_program;
    std::atomic<unsigned> rate_hz_ = 48000;
    std::atomic<std::size_t> latency_ = 0;
    TripleBuffer<Activity> activity_;
    mutable std::atomic<bool> is_watched_ = false;

    // The audio thread's own.
    MidiDecoder decoder_;
    Filter* filter_ = nullptr;
    Settings settings_;
    double seconds_ = 0;
    Cycle cycle_;
    std::size_t filtered_frames_ = 0;
    std::vector<const float*> remaining_inputs_;
    /// Null for the bands that are not in use.
    std::vector<float*> remaining_outputs_;
    std::vector<const float*> remaining_sidechain_;
};

} // namespace maxflat
