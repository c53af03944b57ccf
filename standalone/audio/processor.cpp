#include "standalone/audio/processor.hpp"

#include <algorithm>

namespace maxflat {

Processor::Processor(SharedSettings& settings, const MidiMap& midi_map)
    : shared_(settings), midi_map_(midi_map), filter_(rate_hz_, channels()),
      settings_(settings.load()), inputs_from_done_(channels()), outputs_from_done_(channels()) {}

void Processor::begin(const float* const* inputs, float* const* outputs,
                      std::size_t frames) noexcept {
    inputs_ = inputs;
    outputs_ = outputs;
    frames_ = frames;
    done_ = 0;
    if (const unsigned wanted = wanted_rate_hz_; wanted != rate_hz_) {
        rate_hz_ = wanted;
        rate_is_valid_ = filter_.set_rate(wanted);
    }
    settings_ = shared_.try_load().value_or(settings_);
    for (AudioTap* tap : taps_) {
        tap->before_filter({inputs, channels()}, frames);
    }
}

void Processor::midi(std::size_t frame, std::span<const std::uint8_t> message) noexcept {
    if (const auto change = midi_map_.decode(message)) {
        filter_up_to(std::min(frame, frames_));
        settings_.set(change->id, change->value);
        shared_.set(change->id, change->value);
    }
}

void Processor::finish() noexcept {
    filter_up_to(frames_);
    if (!rate_is_valid_) {
        for (float* output : std::span(outputs_, channels())) {
            std::fill_n(output, frames_, 0.0F);
        }
    }
    for (AudioTap* tap : taps_) {
        tap->after_filter({outputs_, channels()}, frames_);
    }
}

void Processor::filter_up_to(std::size_t frame) noexcept {
    if (frame <= done_) {
        return;
    }
    for (std::size_t channel = 0; channel < channels(); ++channel) {
        inputs_from_done_[channel] = inputs_[channel] + done_;
        outputs_from_done_[channel] = outputs_[channel] + done_;
    }
    filter_.set(settings_);
    filter_.process(inputs_from_done_.data(), outputs_from_done_.data(), frame - done_);
    done_ = frame;
}

} // namespace maxflat
