// The client's current settings, shared between the main thread and the audio thread.
#pragma once

#include "standalone/control/setup.hpp"

#include <atomic>
#include <mutex>
#include <optional>

namespace maxflat {

inline constexpr double default_tempo_bpm = 120;

/// A control and its new value.
struct NewValue {
    ControlId id;
    double value;
};

/// The client's current settings, which commands, OSC, MIDI, a window and the audio all share.
/// Any thread may call any member; the audio thread only those that say so.
class SharedSettings {
public:
    SharedSettings(const Settings& initial, const ClientSetup& setup);

    [[nodiscard]] const ClientSetup& setup() const noexcept { return setup_; }
    [[nodiscard]] std::size_t channels() const noexcept { return setup_.channels; }

    /// Takes any value, as Settings::set() does. Safe on the audio thread.
    void set(ControlId id, double value) noexcept;

    /// Replaces these controls at once: no reader sees half of a preset.
    void store(const Settings& settings, ControlSet which = every_control);

    /// As store(), for the audio thread alone. It never waits; other threads wait for it.
    void store_from_audio(const Settings& settings) noexcept;

    [[nodiscard]] Settings load() const;

    /// Nothing while a store() is under way. Safe on the audio thread.
    [[nodiscard]] std::optional<Settings> try_load() const noexcept;

    /// For when JACK has no timebase master. Both are safe on the audio thread.
    [[nodiscard]] double tempo_bpm() const noexcept { return tempo_bpm_; }
    void set_tempo(double bpm) noexcept { tempo_bpm_ = bpm; }

private:
    /// A sequence lock's counter: odd while a writer is changing several values.
    using Version = std::atomic<unsigned>;

    [[nodiscard]] Settings read() const noexcept;
    void write(const Settings& settings, ControlSet which) noexcept;

    ClientSetup setup_;
    std::array<std::atomic<float>, controls.size()> values_;
    std::atomic<double> tempo_bpm_ = default_tempo_bpm;
    Version version_ = 0;
    Version audio_version_ = 0;
    mutable std::mutex storing_;
};

} // namespace maxflat
