#pragma once

#include "lv2/atom_ports.hpp"
#include "lv2/messages.hpp"

#include <algorithm>

namespace maxflat::lv2 {

/// Sends the audio to an editor for as long as one keeps asking. It copies straight into the
/// host's buffer, and so keeps no audio itself. For the audio thread.
class AnalyserFeed {
public:
    /// Once for each run. Returns the samples of this run's message, the inputs and then the
    /// outputs; empty if nobody listens.
    [[nodiscard]] std::span<float> begin(const AtomPorts& ports, const Urids& urids,
                                         AudioFormat format) noexcept {
        const LV2_Atom_Sequence* const input = ports.readable(urids);
        if (input != nullptr && input->atom.size > sizeof(LV2_Atom_Sequence_Body) &&
            has_listen_request(*input, urids)) {
            frames_wanted_ = static_cast<std::uint32_t>(request_lasts_seconds * format.rate_hz);
        }
        const std::uint32_t capacity = ports.start_output(urids);
        if (frames_wanted_ == 0) {
            return {};
        }
        frames_wanted_ -= std::min(frames_wanted_, format.frames);
        return capacity == 0 ? std::span<float>{}
                             : add_audio_message(*ports.output, capacity, format, urids);
    }

    /// Shares `planes` out among the channels.
    static void copy(const float* const* from, std::size_t channels,
                     std::span<float> planes) noexcept {
        const std::size_t frames = planes.size() / channels;
        for (std::size_t channel = 0; channel < channels; ++channel) {
            std::copy_n(from[channel], frames, &planes[channel * frames]);
        }
    }

private:
    std::uint32_t frames_wanted_ = 0;
};

} // namespace maxflat::lv2
