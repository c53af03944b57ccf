#include "core/engines/recursive/engine.hpp"

namespace maxflat {
namespace {

/// A relocation or a note sets the LFO's count, which the voice of a waiting switch will inherit.
/// So these must have their new values by then.
constexpr ControlSet lfo_timing{ControlId::lfo_rate, ControlId::lfo_sync, ControlId::lfo_restart};

} // namespace

RecursiveEngine::RecursiveEngine(const Kernel& kernel, double rate_hz, std::size_t channels)
    : kernel_(kernel), channels_(channels),
      switcher_(kernel, rate_hz, channels, Kernels{&kernel, modulation_kernels().back()}, time_,
                channels),
      input_copies_(channels) {
    RecursiveEngine::reset();
}

void RecursiveEngine::set(const Settings& settings, ControlSet changed) noexcept {
    is_resting_ = false;
    switcher_.set(settings, changed);
}

void RecursiveEngine::reset() noexcept {
    is_resting_ = false;
    keyboard_ = {};
    time_.clock = 0;
    time_.transport.restart(switcher_.rate_hz());
    switcher_.reset();
}

void RecursiveEngine::set_rate(double rate_hz) {
    switcher_.set_rate(rate_hz);
    reset();
}

void RecursiveEngine::set_position(const Position& position) noexcept {
    const bool has_relocated = time_.transport.set_position(position, time_.clock);
    if (has_relocated) {
        switcher_.apply_early(lfo_timing);
    }
    for (Voice* voice : switcher_.voices()) {
        voice->sync_to_transport(has_relocated);
    }
}

void RecursiveEngine::receive_midi(std::span<const std::uint8_t> message) noexcept {
    const bool is_note_on = keyboard_.receive(message);
    if (is_note_on) {
        switcher_.apply_early(lfo_timing);
    }
    for (Voice* voice : switcher_.voices()) {
        voice->set_keys(keyboard_, is_note_on);
    }
}

void RecursiveEngine::set_watched(bool is_watched) noexcept {
    is_watched_ = is_watched;
    is_resting_ = is_resting_ && !is_watched;
}

Activity RecursiveEngine::activity() const noexcept {
    Activity activity = switcher_.newest().activity();
    activity.sidechain_peak = sidechain_peak_.peak();
    return activity;
}

void RecursiveEngine::process(const float* const* inputs, float* const* outputs, std::size_t frames,
                              Sidechain sidechain) noexcept {
    if (is_watched_) {
        for (const float* channel : sidechain) {
            if (channel != nullptr) {
                sidechain_peak_.measure(channel, frames);
            }
        }
        sidechain_peak_.advance(frames, switcher_.rate_hz());
    }
    if (input_copies_.are_needed(inputs, outputs)) {
        input_copies_.run(inputs, outputs, frames, sidechain,
                          [this](auto... copied) { run(copied...); });
    } else {
        run(inputs, outputs, frames, sidechain);
    }
}

void RecursiveEngine::run(const float* const* inputs, float* const* outputs, std::size_t frames,
                          Sidechain sidechain) noexcept {
    if (is_resting_) {
        run_at_rest(inputs, outputs, 0, frames);
    } else {
        run_in_pieces(inputs, outputs, frames, sidechain);
    }
}

/// Not inlined, so that a short call at rest does not pay for its stack.
[[gnu::noinline]] void RecursiveEngine::run_in_pieces(const float* const* inputs,
                                                      float* const* outputs, std::size_t frames,
                                                      Sidechain sidechain) noexcept {
    EnvelopeInputs sources{{inputs, channels_}, sidechain, 0};
    for (std::size_t offset = 0; offset < frames;) {
        sources.offset = offset;
        const std::size_t left = frames - offset;
        const std::size_t length = switcher_.plan(left);
        if (Voice& voice = switcher_.newest();
            switcher_.is_steady() && (!voice.is_enabled() || voice.is_at_rest())) {
            voice.run_envelope(sources, is_watched_, left);
            is_resting_ = !voice.needs_envelope(is_watched_);
            rest_ = voice.rest();
            return run_at_rest(inputs, outputs, offset, left);
        }
        switcher_.history().record(inputs, offset, length);
        for (Voice* voice : switcher_.voices()) {
            voice->prepare(sources, is_watched_, length);
        }
        for_each_pair(channels_, length,
                      [&](const ChannelPair& pair) { render(pair, inputs, outputs, offset); });
        switcher_.advance(length);
        time_.clock += length;
        offset += length;
    }
}

/// One kernel call records, filters and mixes a channel.
void RecursiveEngine::run_at_rest(const float* const* inputs, float* const* outputs,
                                  std::size_t offset, std::size_t frames) noexcept {
    History& history = switcher_.history();
    time_.clock += frames;
    if (rest_.form == nullptr) {
        return bypass(inputs, outputs, offset, frames);
    }
    for (const std::size_t end = offset + frames; offset < end;) {
        const std::size_t length = std::min(end - offset, history.room());
        for (std::size_t i = 0; i < channels_; ++i) {
            kernel_.rest_floats(*rest_.form, rest_.states[i], rest_.gains, inputs[i] + offset,
                                history.next(i), outputs[i] + offset, length);
        }
        history.advance(length);
        offset += length;
    }
}

void RecursiveEngine::bypass(const float* const* inputs, float* const* outputs, std::size_t offset,
                             std::size_t frames) noexcept {
    switcher_.history().record(inputs, offset, frames);
    for (std::size_t i = 0; i < channels_; ++i) {
        if (inputs[i] != outputs[i]) {
            std::copy_n(inputs[i] + offset, frames, outputs[i] + offset);
        }
    }
}

void RecursiveEngine::render(const ChannelPair& pair, const float* const* inputs,
                             float* const* outputs, std::size_t offset) noexcept {
    for (std::size_t i = 0; i < pair.channels; ++i) {
        kernel_.widen(inputs[pair.first_channel + i] + offset, input_[i], pair.frames);
    }
    switcher_.oldest().render(pair, input_, output_);
    if (switcher_.is_fading()) {
        switcher_.newest().render(pair, input_, incoming_output_);
    }
    for (std::size_t i = 0; i < pair.channels; ++i) {
        if (switcher_.is_fading()) {
            switcher_.crossfade().blend(incoming_output_[i].data(), output_[i].data(), pair.frames);
        }
        kernel_.narrow(output_[i], outputs[pair.first_channel + i] + offset, pair.frames);
    }
}

} // namespace maxflat
