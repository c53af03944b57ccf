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

template <class Which>
void Keyboard::lift(Which which) noexcept {
    for (Key& key : std::span(keys_.data(), held_)) {
        key.is_down = key.is_down && !which(key);
    }
}

void Keyboard::press(Key key) noexcept {
    drop([=](const Key& old) { return old.channel == key.channel && old.note == key.note; });
    if (held_ == keys_.size()) { // the oldest makes room
        std::shift_left(keys_.begin(), keys_.end(), 1);
        --held_;
    }
    keys_[held_++] = key;
    has_played_ = true;
}

void Keyboard::control(std::uint8_t channel, std::uint8_t number, std::uint8_t value) noexcept {
    const auto is_on_channel = [=](const Key& key) { return key.channel == channel; };
    if (number == sustain) {
        is_pedal_down_[channel] = value >= 64;
    } else if (number == reset_controllers) {
        is_pedal_down_[channel] = false;
        bend_semitones_ = channel == bend_channel_ ? 0 : bend_semitones_;
    } else if (number == all_sound_off) {
        drop(is_on_channel);
    } else if (number >= all_notes_off) {
        lift(is_on_channel);
    }
}

bool Keyboard::receive(std::span<const std::uint8_t> message) noexcept {
    if (message.size() != 3 || message[1] > 127 || message[2] > 127) {
        return false;
    }
    const int status = message[0] & 0xf0;
    const auto channel = static_cast<std::uint8_t>(message[0] & 0x0f);
    const bool is_note_on = status == note_on && message[2] > 0;
    if (is_note_on) {
        press({channel, message[1], message[2], true});
    } else if (status == note_on || status == note_off) {
        lift([&](const Key& key) { return key.channel == channel && key.note == message[1]; });
    } else if (status == controller) {
        control(channel, message[1], message[2]);
    } else if (status == bend) {
        const int amount = message[2] * 128 + message[1] - 8192;
        bend_semitones_ = bend_range_semitones * amount / (amount > 0 ? 8191 : 8192);
        bend_channel_ = channel;
    }
    drop([&](const Key& key) { return !key.is_down && !is_pedal_down_[key.channel]; });
    note_ = held_ > 0 ? keys_[held_ - 1].note : note_;
    return is_note_on;
}

} // namespace maxflat
