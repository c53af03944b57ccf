#pragma once

#include "standalone/control/shared_settings.hpp"

#include <optional>

namespace maxflat {

/// Which MIDI controller moves which control. At first CC 74 is the frequency and CC 71 the
/// resonance, on every channel.
class MidiMap {
public:
    MidiMap() noexcept;

    /// "NUMBER=SYMBOL", which takes the control off its default controller, or "NUMBER=none".
    /// Throws BadValue.
    void assign(std::string_view assignment, std::size_t audio_channels);

    /// 1 to 16, or "all". Throws BadValue.
    void listen_to(std::string_view channel);

    /// Nothing for any message but a well-formed, assigned control change. Safe on the audio
    /// thread.
    [[nodiscard]] std::optional<Change>
    decode(std::span<const std::uint8_t> message) const noexcept;

private:
    struct Target {
        ControlId id;
        bool is_default;
    };

    /// Numbers from 120 are channel modes, such as "all notes off", which a panic button sends.
    std::array<std::optional<Target>, 120> targets_{};
    std::optional<unsigned> channel_;
};

} // namespace maxflat
