#include "standalone/audio/processor.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat {

Processor::Processor(SharedSettings& settings, MidiMap midi_map)
    : shared_(settings), decoder_(std::move(midi_map)), settings_(settings.load()),
      remaining_inputs_(channels()), remaining_outputs_(setup().layout().outputs()),
      remaining_sidechain_(setup().has_sidechain ? channels() : 0) {}

void Processor::set_rate(unsigned rate_hz) {
    std::unique_ptr<Filter> filter;
    if (rate_hz >= min_rate_hz && rate_hz <= max_rate_hz) {
        filter = std::make_unique<Filter>(rate_hz, channels(), setup().kind);
        filter->set(shared_.load());
    }
    rate_hz_ = rate_hz;
    latency_ = filter ? filter->latency() : 0;
    filters_.offer(std::move(filter));
}

void Processor::begin(const Cycle& cycle) noexcept {
    cycle_ = cycle;
    filtered_frames_ = 0;
    filter_ = filters_.take();
    settings_ = shared_.try_load().value_or(settings_);
    while (const std::optional<NewValue> move = decoder_.overdue(settings_, seconds_)) {
        apply(*move);
    }
    if (filter_ != nullptr) {
        filter_->set_watched(is_watched_);
        set_position(cycle.position);
    }
    for (AudioTap* tap : taps_) {
        tap->before_filter({cycle.inputs, channels()}, cycle.frames);
    }
    if (input_fade_.process({cycle.inputs, channels()}, cycle.outputs, cycle.frames, rate_hz())) {
        cycle_.inputs = cycle.outputs;
    }
}

void Processor::midi(std::size_t frame, std::span<const std::uint8_t> message) noexcept {
    frame = std::min(frame, cycle_.frames);
    const MidiEffect effect = decoder_.decode(message, settings_, time_at(frame));
    if (effect.move || effect.program || effect.is_for_keyboard) {
        filter_up_to(frame);
    }
    if (effect.move) {
        apply(*effect.move);
    } else if (effect.program) {
        load_program(*effect.program);
    } else if (effect.is_for_keyboard && filter_ != nullptr) {
        filter_->set(settings_); // What a note does depends on them.
        filter_->receive_midi(message);
    }
}

void Processor::finish() noexcept {
    filter_up_to(cycle_.frames);
    seconds_ = time_at(cycle_.frames);
    if (filter_ != nullptr) {
        latency_ = filter_->latency();
        activity_.store(filter_->activity());
    } else {
        for (float* output : outputs()) {
            std::fill_n(output, cycle_.frames, 0.0F);
        }
    }
    for (AudioTap* tap : taps_) {
        tap->after_filter(outputs(), cycle_.frames);
    }
}

double Processor::time_at(std::size_t frame) const noexcept {
    return seconds_ + static_cast<double>(frame) / std::max(rate_hz(), 1U);
}

void Processor::set_position(Position position) noexcept {
    if (std::isnan(position.beats_per_minute)) {
        position.beats_per_minute = shared_.tempo_bpm();
    }
    filter_->set_position(position);
}

void Processor::apply(const NewValue& move) noexcept {
    settings_.set(move.id, move.value);
    shared_.set(move.id, move.value);
}

void Processor::load_program(unsigned number) noexcept {
    const Programs* programs = programs_.take();
    if (programs == nullptr) {
        return;
    }
    if (const std::optional<Preset>& preset = (*programs)[number]) {
        settings_ = preset->applied_to(settings_);
        shared_.store_from_audio(settings_);
        loaded_program_ = number;
    }
}

void Processor::filter_up_to(std::size_t frame) noexcept {
    if (frame <= filtered_frames_ || filter_ == nullptr) {
        return;
    }
    for (std::size_t channel = 0; channel < channels(); ++channel) {
        remaining_inputs_[channel] = cycle_.inputs[channel] + filtered_frames_;
    }
    for (std::size_t output = 0; output < outputs().size(); ++output) {
        remaining_outputs_[output] = cycle_.outputs[output] + filtered_frames_;
    }
    for (std::size_t channel = 0; channel < remaining_sidechain_.size(); ++channel) {
        const float* samples = cycle_.sidechain != nullptr ? cycle_.sidechain[channel] : nullptr;
        remaining_sidechain_[channel] = samples != nullptr ? samples + filtered_frames_ : nullptr;
    }
    filter_->set(settings_);
    filter_->process(remaining_inputs_.data(), remaining_outputs_.data(), frame - filtered_frames_,
                     remaining_sidechain_);
    filtered_frames_ = frame;
}

} // namespace maxflat
