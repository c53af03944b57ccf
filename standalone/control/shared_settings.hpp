#pragma once

#include "core/settings.hpp"

#include <atomic>
#include <mutex>
#include <optional>

namespace maxflat {

struct Change {
    ControlId id;
    double value;
};

/// The client's current settings, which commands, OSC, MIDI, a window and the audio all share.
/// Any thread may call any member; the audio thread only those that say so.
class SharedSettings {
public:
    SharedSettings(const Settings& initial, std::size_t channels);

    [[nodiscard]] std::size_t channels() const noexcept { return channels_; }

    /// Takes any value, as Settings::set() does. Safe on the audio thread.
    void set(ControlId id, double value) noexcept;

    /// Replaces every control at once: no reader sees half of a preset.
    void store(const Settings& settings);

    /// Changes some controls at once.
    void apply(std::span<const Change> changes);

    [[nodiscard]] Settings load() const;

    /// Nothing while a store() or an apply() is under way. Safe on the audio thread.
    [[nodiscard]] std::optional<Settings> try_load() const noexcept;

private:
    [[nodiscard]] Settings read() const noexcept;

    std::size_t channels_;
    std::array<std::atomic<float>, controls.size()> values_;
    std::atomic<unsigned> version_ = 0; ///< Odd while several values change.
    mutable std::mutex storing_;
};

} // namespace maxflat
