// The messages between the plugin and its editor, which may be in another process. They are atom
// objects, shown here as Turtle. While the editor is on screen, it keeps sending
//     [] a <urn:maxflat:Listen> .
// and the plugin answers with all of its audio,
//     [] a <urn:maxflat:Audio> ; param:sampleRate 48000.0 ; <urn:maxflat:channels> 2 ;
//         time:frame (the number of its first frame, by which a gap shows) ;
//         <urn:maxflat:samples> (a vector of floats: each input channel, then each output channel)
// and, about 60 times a second and after each request, with
//     [] a <urn:maxflat:Status> ; <urn:maxflat:activity> (a vector of doubles: an Activity) ;
//         <urn:maxflat:controls> (a vector of floats: every control's value, in the table's order)
// Everything here is safe on the audio thread.
#pragma once

#include "core/controls/activity.hpp"
#include "core/controls/settings.hpp"
#include "editor/analyser/audio_block.hpp"
#include "lv2/atom_ports.hpp"

namespace maxflat::lv2 {

/// The plugin stops sending this long after the last request.
inline constexpr double request_lasts_seconds = 1;

[[nodiscard]] inline LV2_Atom_Object listen_request(const Urids& urids) noexcept {
    return {{sizeof(LV2_Atom_Object_Body), urids.forge.Object}, {0, urids.listen}};
}

struct StatusMessage {
    /// What the filter was last given, whatever the host has told the editor.
    Settings settings;
    Activity activity;
};

struct AudioMessage {
    float rate_hz;
    editor::AudioBlock block;
};

/// Both write nothing if there is no room. Of audio, they write as many frames as fit.
void write_message(AtomOutput output, const StatusMessage& status, const Urids& urids) noexcept;
void write_message(AtomOutput output, const AudioMessage& audio, const Urids& urids) noexcept;

/// Both give nothing unless the atom is a whole message of that kind. Audio points into the atom.
[[nodiscard]] std::optional<StatusMessage> read_status(Atom atom, const Urids& urids) noexcept;
[[nodiscard]] std::optional<AudioMessage> read_audio(Atom atom, const Urids& urids) noexcept;

} // namespace maxflat::lv2
