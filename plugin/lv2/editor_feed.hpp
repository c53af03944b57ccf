// Sends the plugin's audio and status to its editor, for as long as the editor keeps asking.
#pragma once

#include "lv2/messages.hpp"

#include <vector>

namespace maxflat::lv2 {

/// Carla splits a block into several runs at MIDI events, and passes on only what the last one
/// writes. So the audio is recorded, and sent when the host's block is complete. Only construction
/// and set_block_length() allocate; the rest is safe on the audio thread.
class EditorFeed {
public:
    EditorFeed(std::size_t channels, const Urids& urids) : channels_(channels), urids_(urids) {
        set_block_length(0);
    }

    /// The host's usual one. At 0, every run counts as a whole block.
    void set_block_length(double frames);

    /// An editor has asked.
    void keep_on(float rate_hz) noexcept;
    [[nodiscard]] bool is_on() const noexcept { return frames_wanted_ > 0; }

    /// Records as many of the frames as it has room for, and returns that number. They must be
    /// recorded before they are filtered, since an input may share its buffer with an output.
    std::size_t record_input(const float* const* inputs, std::size_t frames,
                             AtomOutput to_editor) noexcept;
    /// The same frames, filtered. An output that is null counts as silence.
    void record_output(const float* const* outputs, std::size_t frames) noexcept;

    /// Sends what is due at the end of a run.
    void send(const StatusMessage& status, AtomOutput to_editor) noexcept;

private:
    using Recording = std::array<std::vector<float>, editor::max_shown_channels>;

    void send_audio(AtomOutput to_editor) noexcept;

    std::size_t channels_;
    const Urids& urids_;
    float rate_hz_ = 0;
    Recording input_;
    Recording output_;
    std::size_t recorded_ = 0;
    /// The number of the recording's first frame.
    std::uint64_t first_frame_ = 0;
    std::size_t block_frames_ = 0;
    std::size_t frames_into_block_ = 0;
    std::size_t frames_wanted_ = 0;
    std::size_t frames_to_status_ = 0;
};

} // namespace maxflat::lv2
