// Turns MIDI messages into new control values, program changes and notes.
#pragma once

#include "standalone/midi/map.hpp"

#include <span>

namespace maxflat {

/// What a MIDI message asks for: at most one of these.
struct MidiEffect {
    std::optional<NewValue> move{};
    std::optional<unsigned> program{};
    /// A note, a bend, a pedal or whatever else the map has no use for.
    bool is_for_keyboard = false;
};

/// Reads MIDI by a map. After construction it is safe on the audio thread, with any bytes. Times
/// are in seconds of audio.
class MidiDecoder {
public:
    explicit MidiDecoder(MidiMap map);

    [[nodiscard]] MidiEffect decode(std::span<const std::uint8_t> message, const Settings& settings,
                                    double time) noexcept;

    /// The moves of coarse halves that have waited long enough, one at each call.
    [[nodiscard]] std::optional<NewValue> overdue(const Settings& settings, double time) noexcept;

private:
    /// The parameter that one channel's data entry goes to.
    struct Selection {
        bool is_nrpn = false;
        unsigned high = 0;
        unsigned low = 0;
    };

    /// Null if there is none.
    [[nodiscard]] Knob* find(MidiMap::Source source, unsigned number) noexcept;
    [[nodiscard]] MidiEffect control_change(Selection& selection, unsigned number, unsigned value,
                                            const Settings& settings, double time) noexcept;
    [[nodiscard]] std::optional<NewValue> nrpn(Selection& selection, unsigned number,
                                               unsigned value, const Settings& settings,
                                               double time) noexcept;

    MidiMap map_;
    /// One for each of the map's assignments.
    std::vector<Knob> knobs_;
    bool takes_nrpn_ = false;
    std::array<Selection, 16> selections_{};
};

} // namespace maxflat
