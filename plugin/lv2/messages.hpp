// What the plugin and its editor say to each other over the atom ports. The editor keeps sending
//     [] a <urn:maxflat:Listen> .
// and while it does, each run answers with
//     [] a <urn:maxflat:Audio> ; param:sampleRate 48000.0 ; <urn:maxflat:channels> 2 ;
//         <urn:maxflat:samples> (a vector of floats: each input channel, then each output channel)
// About 60 times a second, and at once after each request, that comes after
//     [] a <urn:maxflat:Status> ; <urn:maxflat:activity> (a vector of doubles: an Activity) ;
//         <urn:maxflat:controls> (a vector of floats: every control's value, in the table's order)
// Everything here is safe on the audio thread.
#pragma once

#include "core/controls/activity.hpp"
#include "core/controls/settings.hpp"
#include "editor/analyser/audio_block.hpp"
#include "lv2/urids.hpp"

#include <cstdint>
#include <optional>

namespace maxflat::lv2 {

/// The plugin stops sending this long after the last request.
inline constexpr double request_lasts_seconds = 1;

[[nodiscard]] LV2_Atom_Object listen_request(const Urids& urids) noexcept;

/// Reads no further than these bytes of a sequence, whatever the events in them claim.
[[nodiscard]] bool has_listen_request(std::span<const std::byte> events,
                                      const Urids& urids) noexcept;

struct StatusMessage {
    /// What the filter was last given, whatever the host has told the editor.
    Settings heard;
    Activity activity;
};

/// Adds it to a sequence of `capacity` bytes, if it fits.
void add_status_message(LV2_Atom_Sequence& sequence, std::uint32_t capacity,
                        const StatusMessage& status, const Urids& urids) noexcept;

/// Nothing, unless these bytes are a whole, well-formed status message with a finite activity.
[[nodiscard]] std::optional<StatusMessage> read_status_message(std::span<const std::byte> atom,
                                                               const Urids& urids) noexcept;

struct AudioFormat {
    float rate_hz;
    std::uint32_t channels;
    std::uint32_t frames;
};

/// Adds an audio message to a sequence of `capacity` bytes, with as many of the frames as
/// fit, and returns its samples for the caller to fill in. Adds nothing if not one frame fits.
[[nodiscard]] std::span<float> add_audio_message(LV2_Atom_Sequence& sequence,
                                                 std::uint32_t capacity, AudioFormat format,
                                                 const Urids& urids) noexcept;

struct AudioMessage {
    float rate_hz;
    editor::AudioBlock block; ///< Points into the atom.
};

/// Nothing, unless these bytes are a whole, well-formed audio message.
[[nodiscard]] std::optional<AudioMessage> read_audio_message(std::span<const std::byte> atom,
                                                             const Urids& urids) noexcept;

} // namespace maxflat::lv2
