#pragma once

#include "lv2/atom_ports.hpp"
#include "lv2/messages.hpp"

#include <algorithm>

namespace maxflat::lv2 {

/// Sends the status and the audio to an editor for as long as one keeps asking. It copies straight
/// into the host's buffer, and so keeps no audio itself. For the audio thread.
class EditorFeed {
public:
    /// An editor has asked.
    void renew(float rate_hz) noexcept {
        frames_wanted_ = static_cast<std::uint32_t>(request_lasts_seconds * rate_hz);
        frames_to_status_ = 0;
    }

    [[nodiscard]] bool is_wanted() const noexcept { return frames_wanted_ > 0; }

    /// Once for each run while is_wanted(); `status()` is called if one is due. Returns the samples
    /// of this run's audio message, the inputs and then the outputs; empty if there is no room.
    template <typename Status>
    [[nodiscard]] std::span<float> send(AtomPorts::Output output, AudioFormat format, Status status,
                                        const Urids& urids) noexcept {
        frames_wanted_ -= std::min(frames_wanted_, format.frames);
        if (output.sequence == nullptr) {
            return {};
        }
        if (frames_to_status_ == 0) {
            add_status_message(*output.sequence, output.capacity, status(), urids);
            frames_to_status_ = static_cast<std::uint32_t>(format.rate_hz / statuses_per_second);
        }
        frames_to_status_ -= std::min(frames_to_status_, format.frames);
        return add_audio_message(*output.sequence, output.capacity, format, urids);
    }

    /// Shares `planes` out among the channels.
    static void copy(const float* const* from, std::size_t channels,
                     std::span<float> planes) noexcept {
        const std::size_t frames = planes.size() / channels;
        for (std::size_t channel = 0; channel < channels && frames > 0; ++channel) {
            std::copy_n(from[channel], frames, &planes[channel * frames]);
        }
    }

private:
    static constexpr float statuses_per_second = 60;

    std::uint32_t frames_wanted_ = 0;
    std::uint32_t frames_to_status_ = 0;
};

} // namespace maxflat::lv2
