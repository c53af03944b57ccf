// Keeps track of the MIDI keys that are held, the sustain pedals and the pitch bend.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <span>

namespace maxflat {

/// Every MIDI channel counts, and each has its own keys and pedal. Runs on the audio thread.
class Keyboard {
public:
    /// Takes one message; any bytes are safe. Returns whether it is a note-on.
    bool receive(std::span<const std::uint8_t> message) noexcept;

    /// Of the last key pressed that is still held, or that was; from C4, and with the bend.
    [[nodiscard]] double octaves() const noexcept {
        return has_played_ ? (note_ + bend_semitones_ - 60) / 12 : 0;
    }

    /// That key's, from 0 to 1; 0 when none is held.
    [[nodiscard]] double velocity() const noexcept {
        return held_ > 0 ? keys_[held_ - 1].velocity / 127.0 : 0;
    }

private:
    struct Key {
        std::uint8_t channel;
        std::uint8_t note;
        std::uint8_t velocity;
        /// Otherwise only the pedal holds it.
        bool is_down;
    };

    void press(Key key) noexcept;
    void control(std::uint8_t channel, std::uint8_t number, std::uint8_t value) noexcept;
    template <class Which>
    void lift(Which which) noexcept;
    template <class Which>
    void drop(Which which) noexcept;

    /// In the order in which they were pressed.
    std::array<Key, 128> keys_{};
    std::size_t held_ = 0;
    int note_ = 0;
    double bend_semitones_ = 0;
    std::uint8_t bend_channel_ = 0;
    std::bitset<16> is_pedal_down_;
    bool has_played_ = false;
};

} // namespace maxflat
