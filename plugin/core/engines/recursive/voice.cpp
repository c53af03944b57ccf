#include "core/engines/recursive/voice.hpp"

#include "core/design/decay.hpp"
#include "core/design/design.hpp"

namespace maxflat {

Voice::Voice(const Kernels& kernels, const Time& time, std::size_t channels)
    : modulator_(kernels), channels_(channels), kernel_(*kernels.filter), time_(time) {
    sections_.reserve(channels == 2 ? 2 : 1);
    sections_.emplace_back(kernels, channels);
    if (channels == 2) {
        sections_.emplace_back(kernels, 1);
    }
}

void Voice::restart(const Settings& settings, double rate_hz) noexcept {
    settings_ = settings;
    switches_ = Settings().set(ControlId::enabled, 0);
    glides_.restart(settings, rate_hz);
    active_depths_ = Modulator::active_depths(glides_);
    modulator_.restart(settings, now());
}

void Voice::inherit(const Voice& other) noexcept {
    modulator_ = other.modulator_;
    glides_ = other.glides_;
    active_depths_ = other.active_depths_;
    settings_ = other.settings_;
    switches_ = other.switches_;
}

void Voice::take(const Settings& settings, ControlSet changed, Approach approach) noexcept {
    settings_.copy(settings, changed);
    if (approach == Approach::snap) {
        glides_.snap(settings, changed);
    } else {
        glides_.set_targets(settings, changed);
    }
    const ControlSet active_before = active_depths_;
    if (changed.has_any(Modulator::depths)) {
        active_depths_ = Modulator::active_depths(glides_);
    }
    const bool matches = is_enabled() && sections_[0].is_matched();
    // Octaves of modulation are octaves of the plain frequency.
    glides_.warp_cutoffs(!matches && active_depths_.empty());
    glides_.keep_to_top_speeds(sections_[0].redesigned_for());
    if (changed != ControlSet{ControlId::frequency}) {
        modulator_.set(settings_, changed, active_depths_ - active_before, now());
    }
    if (changed.has_any(MixAndLevel::controls)) {
        mix_.set_targets(glides_);
    }
}

void Voice::set_targets(const Settings& settings, ControlSet changed) noexcept {
    // Nothing of a bypassed filter is heard, so there is nothing to glide from.
    take(settings, changed, is_enabled() ? Approach::glide : Approach::snap);
}

void Voice::start(const Settings& switches, const Settings& settings, ControlSet snapped) noexcept {
    const bool was_enabled = is_enabled();
    switches_ = switches;
    for (Sections& each : sections_) {
        each.choose(switches);
    }
    take(settings, is_enabled() ? snapped : snapped | glides_.moving(), Approach::snap);
    if (snapped.has(ControlId::envelope_source)) {
        modulator_.restart_envelope(glides_.rate_hz());
    }
    modulator_.settle(was_enabled ? snapped : every_control, now());
    mix_.set_targets(glides_);
    sides_ = is_spread() ? 2 : 1;
    for (std::size_t side = 0; side < sides_ && is_enabled(); ++side) {
        sections_[side].start(controls_for(side));
    }
}

void Voice::set_keys(const Keyboard& keyboard, bool is_note_on) noexcept {
    modulator_.set_keys(keyboard, is_note_on, now());
    if (!is_enabled()) {
        modulator_.settle(every_control, now());
    }
}

ChannelControls Voice::controls_for(std::size_t side) const noexcept {
    return {glides_, active_depths_.empty() ? nullptr : &modulator_.sweep(side)};
}

bool Voice::is_spread() const noexcept {
    return active_depths_.has(ControlId::lfo_depth) && sections_.size() == 2 &&
           switches_.placement() == Placement::both && modulator_.is_spread(glides_);
}

double Voice::decay_frames() const noexcept {
    double frames = 0;
    for (std::size_t side = 0; side < sides_ && is_enabled(); ++side) {
        frames = std::max(frames, sections_[side].decay_frames(controls_for(side)));
    }
    return frames;
}

double Voice::decay_frames(const Settings& settings, double rate_hz) noexcept {
    if (!settings.enabled()) {
        return 0;
    }
    const FilterSpec spec = spec_of(settings);
    Cascade cascade;
    design(spec, rate_hz, cascade);
    return maxflat::decay_frames(cascade, spec.match ? 1 : prewarped(spec.frequency_hz, rate_hz));
}

/// At the cutoff of the moment, so that the fast kernel for sections at rest can do it.
void Voice::replay(const CatchUp& catch_up, std::size_t frames) noexcept {
    for (std::size_t side = 0; side < sides_; ++side) {
        sections_[side].freeze(controls_for(side));
    }
    SignalPair signals;
    for_each_pair(channels_, frames, [&](const ChannelPair& pair) {
        for (std::size_t i = 0; i < pair.channels; ++i) {
            catch_up.read(pair.first_channel + i, signals[i], frames);
        }
        render(pair, signals, signals);
    });
}

std::size_t Voice::plan(std::size_t frames) noexcept {
    if (!is_enabled()) {
        return frames;
    }
    if (is_spread()) {
        if (sides_ == 1) {
            sections_[1].split_from(sections_[0]);
            sides_ = 2;
        }
    } else if (sides_ == 2 && sections_[1].rejoin(sections_[0])) {
        sides_ = 1;
    }
    for (std::size_t side = 0; side < sides_; ++side) {
        frames = sections_[side].plan(controls_for(side), time_.clock, frames);
    }
    return frames;
}

void Voice::run_envelope(const EnvelopeInputs& sources, bool is_watched,
                         std::size_t frames) noexcept {
    if (needs_envelope(is_watched)) {
        modulator_.run_envelope(sources, frames);
    }
}

void Voice::prepare(const EnvelopeInputs& sources, bool is_watched, std::size_t frames) noexcept {
    run_envelope(sources, is_watched, frames);
    if (!is_enabled()) {
        return;
    }
    if (!active_depths_.empty()) {
        modulator_.draw(now(), sides_, frames);
    }
    for (std::size_t side = 0; side < sides_; ++side) {
        sections_[side].tune(controls_for(side), frames);
    }
    mix_.plan(kernel_, glides_, frames);
}

void Voice::drop_finished_depths() noexcept {
    active_depths_ = Modulator::active_depths(glides_);
    if (active_depths_.empty()) {
        modulator_.settle({}, now());
    }
}

void Voice::filter(const ChannelPair& pair, const Signal* input, Signal* output) noexcept {
    std::array<Channel, 2> channels{};
    for (std::size_t i = 0; i < pair.channels; ++i) {
        channels[i] = {nullptr, &input[i], &output[i]};
    }
    if (sides_ == 2) {
        sections_[0].run(0, {channels.data(), 1}, pair.frames);
        sections_[1].run(0, {&channels[1], 1}, pair.frames);
    } else {
        sections_[0].run(pair.first_channel, {channels.data(), pair.channels}, pair.frames);
    }
    for (std::size_t i = 0; i < pair.channels && !mix_.is_idle(); ++i) {
        mix_.apply(input[i], output[i], pair.frames);
    }
}

void Voice::render(const ChannelPair& pair, const SignalPair& input, SignalPair& output) noexcept {
    const auto pass = [&](std::size_t i) {
        std::copy_n(input[i].data(), pair.frames, output[i].data());
    };
    const Placement placement = switches_.placement();
    const ChannelPair one{0, 1, pair.frames};
    if (!is_enabled()) {
        pass(0);
        pass(pair.channels - 1);
    } else if (placement == Placement::both) {
        filter(pair, input.data(), output.data());
    } else if (placement == Placement::left || placement == Placement::right) {
        const std::size_t chosen = placement == Placement::left ? 0 : 1;
        filter(one, &input[chosen], &output[chosen]);
        pass(1 - chosen);
    } else {
        // Mid is (left + right) / 2 and side is (left - right) / 2.
        const double sign = placement == Placement::mid ? 1 : -1;
        auto& [left, right] = output;
        for (std::size_t i = 0; i < pair.frames; ++i) {
            right[i] = (input[0][i] + sign * input[1][i]) / 2;
        }
        filter(one, &right, &left);
        for (std::size_t i = 0; i < pair.frames; ++i) {
            const double rest = input[0][i] - right[i];
            right[i] = sign * (left[i] - rest);
            left[i] += rest;
        }
    }
}

} // namespace maxflat
