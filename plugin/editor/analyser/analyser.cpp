#include "editor/analyser/analyser.hpp"

#include <algorithm>
#include <utility>

namespace maxflat::editor {

Analyser::Analyser(double rate_hz, std::size_t channels)
    : rate_hz_(rate_hz), bands_(rate_hz), meter_(channels) {}

void Analyser::add(const AudioBlock& block) {
    if (block.first_frame) {
        if (next_frame_ && next_frame_ != block.first_frame) {
            input_.mark_gap();
            output_.mark_gap();
        }
        next_frame_ = *block.first_frame + block.input[0].size();
    }
    input_.add(block.input);
    output_.add(block.output);
    for (std::size_t channel = 0; channel < block.output.size(); ++channel) {
        meter_.add(channel, block.output[channel]);
    }
    fresh_frames_ += block.input[0].size();
}

bool Analyser::update(double elapsed_seconds, Placement placement) {
    seconds_without_audio_ = fresh_frames_ == 0 ? seconds_without_audio_ + elapsed_seconds : 0;
    if (seconds_without_audio_ > longest_gap_seconds) {
        add_silence(std::min(elapsed_seconds, longest_gap_seconds));
    }
    if (fresh_frames_ == 0) {
        return false;
    }
    const double seconds = static_cast<double>(std::exchange(fresh_frames_, 0)) / rate_hz_;
    const bool input_moved = input_.update(seconds, placement);
    const bool output_moved = output_.update(seconds, placement);
    return meter_.update(seconds) || input_moved || output_moved;
}

void Analyser::add_silence(double seconds) {
    const std::vector<float> zeros(static_cast<std::size_t>(seconds * rate_hz_));
    add({{zeros, zeros}, {zeros, zeros}});
}

} // namespace maxflat::editor
