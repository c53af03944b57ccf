#include "lv2/editor_feed.hpp"

#include "catalogue/plugins.hpp"

namespace maxflat::lv2 {

void EditorFeed::set_block_length(double frames) {
    constexpr std::size_t least_capacity = 1024;
    const bool fits = frames >= 0 && frames <= catalogue::to_editor_frames;
    block_frames_ = fits ? static_cast<std::size_t>(frames) : 0;
    for (std::size_t channel = 0; channel < channels_; ++channel) {
        input_[channel].resize(std::max({block_frames_, least_capacity, recorded_}));
        output_[channel].resize(input_[channel].size());
    }
}

void EditorFeed::keep_on(float rate_hz) noexcept {
    if (!is_on()) {
        ++first_frame_; // so that the editor does not join this audio to what it had before
    }
    rate_hz_ = rate_hz;
    frames_wanted_ = static_cast<std::size_t>(request_lasts_seconds * rate_hz);
    frames_to_status_ = 0;
}

std::size_t EditorFeed::record_input(const float* const* inputs, std::size_t frames,
                                     AtomOutput to_editor) noexcept {
    if (recorded_ == input_[0].size()) {
        send_audio(to_editor);
    }
    frames = std::min(frames, input_[0].size() - recorded_);
    for (std::size_t channel = 0; channel < channels_; ++channel) {
        std::copy_n(inputs[channel], frames, &input_[channel][recorded_]);
    }
    return frames;
}

void EditorFeed::record_output(const float* const* outputs, std::size_t frames) noexcept {
    for (std::size_t channel = 0; channel < channels_; ++channel) {
        if (outputs[channel] != nullptr) {
            std::copy_n(outputs[channel], frames, &output_[channel][recorded_]);
        } else {
            std::fill_n(&output_[channel][recorded_], frames, 0.0F);
        }
    }
    recorded_ += frames;
    frames_into_block_ += frames;
}

void EditorFeed::send(const StatusMessage& status, AtomOutput to_editor) noexcept {
    constexpr float statuses_per_second = 60;
    if (frames_into_block_ < block_frames_) {
        return;
    }
    if (frames_to_status_ == 0) {
        write_message(to_editor, status, urids_);
        frames_to_status_ = static_cast<std::size_t>(rate_hz_ / statuses_per_second);
    }
    send_audio(to_editor);
    frames_to_status_ -= std::min(frames_to_status_, frames_into_block_);
    frames_wanted_ -= std::min(frames_wanted_, frames_into_block_);
    frames_into_block_ = 0;
}

void EditorFeed::send_audio(AtomOutput to_editor) noexcept {
    editor::AudioBlock block{.first_frame = first_frame_};
    for (std::size_t channel = 0; channel < channels_; ++channel) {
        block.input[channel] = std::span(input_[channel]).first(recorded_);
        block.output[channel] = std::span(output_[channel]).first(recorded_);
    }
    write_message(to_editor, AudioMessage{rate_hz_, block}, urids_);
    first_frame_ += recorded_;
    recorded_ = 0;
}

} // namespace maxflat::lv2
