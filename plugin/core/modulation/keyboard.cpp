#include "core/modulation/keyboard.hpp"

#include <algorithm>

namespace maxflat {
namespace {

enum Status : std::uint8_t { note_off = 0x80, note_on = 0x90, controller = 0xb0, bend = 0xe0 };

enum Controller : std::uint8_t {
    sustain = 64,
    all_sound_off = 120,
    reset_controllers = 121,
    /// The changes of mode above it mean the same.
    all_notes_off = 123,
};

constexpr double bend_range_semitones = 2;

} // namespace

template <class Which>
void Keyboard::drop(Which which) noexcept {
    const Key* end = std::remove_if(keys_.data(), keys_.data() + held_, which);
    held_ = static_cast<std::size_t>(end - keys_.data());
}

void Keyboard::lift(std::uint8_t note) noexcept {
    for (Key& key : std::span(keys_.data(), held_)) {
        key.is_down = key.is_down && key.note != note;
    }
}

void Keyboard::press(std::uint8_t note, std::uint8_t velocity) noexcept {
    drop([=](const Key& key) { return key.note == note; });
    keys_[held_++] = {note, velocity, true};
    has_played_ = true;
}

void Keyboard::control(std::uint8_t number, std::uint8_t value) noexcept {
    if (number == sustain) {
        is_pedal_down_ = value >= 64;
    } else if (number == reset_controllers) {
        is_pedal_down_ = false;
        bend_semitones_ = 0;
    } else if (number == all_sound_off || number >= all_notes_off) {
        held_ = 0;
    }
}

bool Keyboard::play(std::span<const std::uint8_t> message) noexcept {
    if (message.size() != 3 || message[1] > 127 || message[2] > 127) {
        return false;
    }
    const int status = message[0] & 0xf0;
    const bool strikes = status == note_on && message[2] > 0;
    if (strikes) {
        press(message[1], message[2]);
    } else if (status == note_on || status == note_off) {
        lift(message[1]);
    } else if (status == controller) {
        control(message[1], message[2]);
    } else if (status == bend) {
        const int amount = message[2] * 128 + message[1] - 8192;
        bend_semitones_ = bend_range_semitones * amount / (amount > 0 ? 8191 : 8192);
    }
    drop([&](const Key& key) { return !key.is_down && !is_pedal_down_; });
    note_ = held_ > 0 ? keys_[held_ - 1].note : note_;
    return strikes;
}

} // namespace maxflat
