#include "core/recursive/voice.hpp"

namespace maxflat {

Voice::Voice(const Kernels& kernels, const Time& time, std::size_t channels)
    : modulator_(kernels), kernel_(*kernels.filter), time_(time) {
    sections_.reserve(channels == 2 ? 2 : 1);
    sections_.emplace_back(kernels, channels);
    if (channels == 2) {
        sections_.emplace_back(kernels, 1);
    }
}

void Voice::restart(const Settings& settings, double rate_hz) noexcept {
    settings_ = settings;
    switches_ = Settings().set(ControlId::enabled, 0);
    glides_.snap(settings, rate_hz);
    engaged_ = Modulator::engaged(glides_);
    modulator_.restart(settings, now());
}

void Voice::inherit(const Voice& other) noexcept {
    modulator_ = other.modulator_;
    glides_ = other.glides_;
    engaged_ = other.engaged_;
    settings_ = other.settings_;
    switches_ = other.switches_;
}

void Voice::take(const Settings& settings, ControlSet changed, bool snaps) noexcept {
    for (const Control& each : changed) {
        settings_.set(each.id, settings[each.id]);
        snaps ? glides_.snap(each.id, settings[each.id]) : glides_.aim(each.id, settings[each.id]);
    }
    const ControlSet engaged_before = engaged_;
    if (changed.has_any(Modulator::depths)) {
        engaged_ = Modulator::engaged(glides_);
    }
    const bool matches = is_enabled() && sections_[0].is_matched();
    // Octaves of modulation are octaves of the plain frequency.
    glides_.warp_frequency(!matches && engaged_.empty());
    glides_.keep_to_top_speeds(sections_[0].redesigned_for());
    if (changed != ControlSet{ControlId::frequency}) {
        modulator_.set(settings_, changed, engaged_ - engaged_before, now());
    }
    if (changed.has_any(Trim::trims)) {
        trim_.aim(glides_);
    }
}

void Voice::steer(const Settings& settings, ControlSet changed) noexcept {
    // Nothing of a bypassed filter is heard, so there is nothing to glide from.
    take(settings, changed, !is_enabled());
}

void Voice::start(const Settings& switches, const Settings& settings, ControlSet snapped) noexcept {
    const bool was_enabled = is_enabled();
    switches_ = switches;
    for (Sections& each : sections_) {
        each.choose(switches);
    }
    take(settings, is_enabled() ? snapped : snapped | glides_.moving(), true);
    modulator_.settle(was_enabled ? snapped : every_control, now());
    trim_.aim(glides_);
    sides_ = is_spread() ? 2 : 1;
    for (std::size_t side = 0; side < sides_ && is_enabled(); ++side) {
        sections_[side].start(course(side));
    }
}

void Voice::play(const Keyboard& keyboard, bool is_struck) noexcept {
    modulator_.play(keyboard, is_struck, now());
    if (!is_enabled()) {
        modulator_.settle(every_control, now());
    }
}

Course Voice::course(std::size_t side) const noexcept {
    return {glides_, engaged_.empty() ? nullptr : &modulator_.sweep(side)};
}

bool Voice::is_spread() const noexcept {
    return engaged_.has(ControlId::lfo_depth) && sections_.size() == 2 &&
           switches_.placement() == Placement::both && modulator_.is_spread(glides_);
}

double Voice::memory_frames() const noexcept {
    double frames = 0;
    for (std::size_t side = 0; side < sides_ && is_enabled(); ++side) {
        frames = std::max(frames, sections_[side].memory_frames(course(side)));
    }
    return frames;
}

void Voice::freeze() noexcept {
    for (std::size_t side = 0; side < sides_; ++side) {
        sections_[side].freeze(course(side));
    }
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
        frames = sections_[side].plan(course(side), time_.clock, frames);
    }
    return frames;
}

void Voice::listen(const Sources& sources, bool is_watched, std::size_t frames) noexcept {
    if (is_watched || engaged_.has(ControlId::envelope_depth)) {
        modulator_.listen(sources, frames);
    }
}

void Voice::prepare(const Sources& sources, bool is_watched, std::size_t frames) noexcept {
    listen(sources, is_watched, frames);
    if (!is_enabled()) {
        return;
    }
    if (!engaged_.empty()) {
        modulator_.draw(now(), sides_, frames);
    }
    for (std::size_t side = 0; side < sides_; ++side) {
        sections_[side].tune(course(side), frames);
    }
    trim_.plan(kernel_, glides_, frames);
}

void Voice::disengage() noexcept {
    engaged_ = Modulator::engaged(glides_);
    if (engaged_.empty()) {
        modulator_.settle({}, now());
    }
}

void Voice::filter(const Piece& piece, const Signal* input, Signal* output) noexcept {
    std::array<Channel, 2> channels{};
    for (std::size_t i = 0; i < piece.channels; ++i) {
        channels[i] = {nullptr, &input[i], &output[i]};
    }
    if (sides_ == 2) {
        sections_[0].run(0, {channels.data(), 1}, piece.frames);
        sections_[1].run(0, {&channels[1], 1}, piece.frames);
    } else {
        sections_[0].run(piece.first_channel, {channels.data(), piece.channels}, piece.frames);
    }
    for (std::size_t i = 0; i < piece.channels && !trim_.is_idle(); ++i) {
        trim_.apply(input[i], output[i], piece.frames);
    }
}

void Voice::render(const Piece& piece, const SignalPair& input, SignalPair& output) noexcept {
    const auto pass = [&](std::size_t i) {
        std::copy_n(input[i].data(), piece.frames, output[i].data());
    };
    const Placement placement = switches_.placement();
    const Piece one{0, 1, piece.frames};
    if (!is_enabled()) {
        pass(0);
        pass(piece.channels - 1);
    } else if (placement == Placement::both) {
        filter(piece, input.data(), output.data());
    } else if (placement == Placement::left || placement == Placement::right) {
        const std::size_t chosen = placement == Placement::left ? 0 : 1;
        filter(one, &input[chosen], &output[chosen]);
        pass(1 - chosen);
    } else {
        // Mid is (left + right) / 2 and side is (left - right) / 2.
        const double sign = placement == Placement::mid ? 1 : -1;
        auto& [left, right] = output;
        for (std::size_t i = 0; i < piece.frames; ++i) {
            right[i] = (input[0][i] + sign * input[1][i]) / 2;
        }
        filter(one, &right, &left);
        for (std::size_t i = 0; i < piece.frames; ++i) {
            const double rest = input[0][i] - right[i];
            right[i] = sign * (left[i] - rest);
            left[i] += rest;
        }
    }
}

} // namespace maxflat
