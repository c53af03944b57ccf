#include "core/recursive/engine.hpp"

namespace maxflat {

RecursiveEngine::RecursiveEngine(const Kernel& kernel, double rate_hz, std::size_t channels)
    : voices_{Voice(kernel, channels), Voice(kernel, channels)}, kernel_(kernel), rate_hz_(rate_hz),
      channels_(channels) {
    glides_.snap(settings_, rate_hz);
}

void RecursiveEngine::set(const Settings& settings) noexcept {
    bool has_switched = false;
    for (const Control& each : controls) {
        if (settings[each.id] == settings_[each.id]) {
            continue;
        }
        if (each.transition == Transition::crossfade) {
            has_switched = true;
        } else if (!each.is_whole()) {
            glides_.aim(each.id, settings[each.id]);
        }
        pace_ = pace_ == Pace::resting ? Pace::changing : pace_;
    }
    settings_ = settings;
    if (has_switched) {
        switches_ = switches_of(settings, channels_);
        has_new_switches_ = switches_ != current_->switches();
    }
}

void RecursiveEngine::reset() noexcept {
    pace_ = Pace::starting;
}

void RecursiveEngine::set_rate(double rate_hz) noexcept {
    rate_hz_ = rate_hz;
    reset();
}

void RecursiveEngine::follow_switches() noexcept {
    const bool starts = pace_ == Pace::starting;
    if (!starts && (!has_new_switches_ || crossfade_.frames_left() > 0)) {
        return;
    }
    if (starts || pace_ == Pace::bypassed) {
        // Nothing of the filter is being heard, so there is nothing to glide from.
        glides_.snap(settings_, rate_hz_);
        clock_ = 0;
    }
    std::swap(current_, outgoing_);
    current_->start(switches_, glides_, rate_hz_);
    starts ? crossfade_.cancel() : crossfade_.start(rate_hz_);
    has_new_switches_ = false;
    pace_ = Pace::changing;
}

/// Sets the pace, and returns how many of the frames make the next piece.
std::size_t RecursiveEngine::plan(std::size_t frames) noexcept {
    follow_switches();
    const bool fades = crossfade_.frames_left() > 0;
    if (!fades && !current_->switches().enabled()) {
        pace_ = Pace::bypassed;
        return frames;
    }
    std::size_t length = current_->plan(glides_, clock_, std::min(frames, max_frames));
    if (fades) {
        length = outgoing_->plan(glides_, clock_, std::min(length, crossfade_.frames_left()));
        outgoing_->tune(glides_, length);
        crossfade_.plan(length);
    }
    current_->tune(glides_, length);
    trim_.plan(kernel_, glides_, length);
    if (!fades && glides_.moving() == 0 && current_->sections().is_at_rest() &&
        current_->switches().placement() == Placement::both) {
        pace_ = Pace::resting;
        return frames;
    }
    return length;
}

void RecursiveEngine::render(const Piece& piece, const float* const* inputs, float* const* outputs,
                             std::size_t offset) noexcept {
    for (std::size_t i = 0; i < piece.channels; ++i) {
        kernel_.widen(inputs[piece.first_channel + i] + offset, input_[i], piece.frames);
    }
    const bool fades = crossfade_.frames_left() > 0;
    current_->render(piece, input_, trim_, fades ? &crossfade_ : nullptr, output_);
    if (fades) {
        outgoing_->render(piece, input_, trim_, nullptr, outgoing_output_);
    }
    for (std::size_t i = 0; i < piece.channels; ++i) {
        if (fades) {
            crossfade_.blend(outgoing_output_[i], output_[i], piece.frames);
        }
        kernel_.narrow(output_[i], outputs[piece.first_channel + i] + offset, piece.frames);
    }
}

void RecursiveEngine::bypass(const float* const* inputs, float* const* outputs, std::size_t offset,
                             std::size_t frames) const noexcept {
    for (std::size_t i = 0; i < channels_; ++i) {
        if (inputs[i] != outputs[i]) {
            std::copy_n(inputs[i] + offset, frames, outputs[i] + offset);
        }
    }
}

void RecursiveEngine::process_changes(const float* const* inputs, float* const* outputs,
                                      std::size_t frames) noexcept {
    for (std::size_t offset = 0; offset < frames;) {
        const std::size_t length = plan(frames - offset);
        if (pace_ == Pace::bypassed) {
            return bypass(inputs, outputs, offset, length);
        }
        if (pace_ == Pace::resting) {
            return run_at_rest(inputs, outputs, offset, length);
        }
        for (std::size_t first = 0; first < channels_; first += 2) {
            render({first, std::min<std::size_t>(2, channels_ - first), length}, inputs, outputs,
                   offset);
        }
        glides_.advance(length);
        crossfade_.advance(length);
        clock_ += length;
        offset += length;
    }
}

} // namespace maxflat
