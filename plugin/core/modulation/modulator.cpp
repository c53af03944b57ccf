#include "core/modulation/modulator.hpp"

#include "core/design/maths.hpp"

#include <utility>

namespace maxflat {
namespace {

using enum ControlId;

constexpr ControlSet lfo_controls = ControlSet::where(&Control::group, Group::lfo);
constexpr double per_percent = 0.01;

} // namespace

void Modulator::restart(const Settings& settings, const LfoContext& now) noexcept {
    lfo_ = {};
    key_ = velocity_ = 0;
    set(settings, every_control, depths, now);
    settle(every_control, now);
}

void Modulator::set(const Settings& settings, ControlSet changed, ControlSet newly_active,
                    const LfoContext& now) noexcept {
    const double rate_hz = now.glides.rate_hz();
    if (changed.has_any({lfo_shape, lfo_rate, lfo_sync, lfo_phase, lfo_spread, glide})) {
        lfo_.set(settings, now);
    }
    if (changed.has(glide)) {
        key_speed_ = GlideSpeed::over(now.glides.glide_frames());
    }
    if (changed.has_any({envelope_attack, envelope_release})) {
        follower_.set_times(settings[envelope_attack], settings[envelope_release], rate_hz);
    }
    const double before = changed.has(envelope_source) ? envelope(now.glides) : 0;
    if (changed.has(envelope_sensitivity)) {
        settled_sensitivity_ = amplitude_of(settings[envelope_sensitivity]);
    }
    if (changed.has(envelope_source)) { // the envelope goes on from where it is
        source_ = settings.envelope_source();
        follower_.restart(rate_hz);
        follower_.set_level(before / sensitivity(now.glides));
    }
    notes_restart_ = settings.lfo_restart();

    if (newly_active.has(lfo_depth)) {
        lfo_.settle(now);
    }
    if (newly_active.has(envelope_depth)) {
        follower_.restart(rate_hz);
    }
    if (newly_active.has(key_tracking)) {
        key_glide_ = {};
    }
}

void Modulator::set_keys(const Keyboard& keyboard, bool is_note_on,
                         const LfoContext& now) noexcept {
    key_glide_.shift(key_ - keyboard.octaves());
    key_ = keyboard.octaves();
    velocity_ = keyboard.velocity();
    if (is_note_on && notes_restart_) {
        lfo_.restart(now);
    }
}

void Modulator::settle(ControlSet snapped, const LfoContext& now) noexcept {
    if (snapped.has_any(lfo_controls | ControlSet{placement})) {
        lfo_.settle(now);
    }
    if (snapped.has(key_tracking)) {
        key_glide_ = {};
    }
    for (std::size_t side = 0; side < sweeps_.size(); ++side) {
        sweeps_[side].next = octaves(side, now.glides);
    }
}

double Modulator::sensitivity(const Glides& glides) const noexcept {
    if (source_ == EnvelopeSource::notes) {
        return 1;
    }
    return glides.moving().has(envelope_sensitivity)
               ? amplitude_of(glides.ahead(envelope_sensitivity, 0))
               : settled_sensitivity_;
}

double Modulator::envelope(const Glides& glides) const noexcept {
    return std::min(1.0, follower_.level() * sensitivity(glides));
}

double Modulator::key_octaves(const Glides& glides) const noexcept {
    return glides.ahead(key_tracking, 0) * per_percent * (key_ + key_glide_.distance());
}

double Modulator::octaves(std::size_t side, const Glides& glides) const noexcept {
    return glides.ahead(lfo_depth, 0) * lfo_.value(side) +
           glides.ahead(envelope_depth, 0) * envelope(glides) + key_octaves(glides);
}

Activity Modulator::activity(const LfoContext& now) const noexcept {
    return {.octaves = octaves(0, now.glides),
            .right_octaves = octaves(1, now.glides),
            .lfo_cycles = lfo_.cycles(0, now),
            .lfo_hz = lfo_.cycles_per_frame() * now.glides.rate_hz(),
            .envelope = envelope(now.glides),
            .key_octaves = key_octaves(now.glides)};
}

void Modulator::run_envelope(const EnvelopeInputs& sources, std::size_t frames) noexcept {
    const ChannelPointers channels =
        source_ == EnvelopeSource::input ? sources.input : sources.sidechain;
    for (std::size_t done = 0; done < frames; done += max_frames) {
        const std::size_t length = std::min(frames - done, max_frames);
        if (source_ == EnvelopeSource::notes) {
            follower_.approach(*kernels_.filter, velocity_, values_, 0, length);
        } else {
            follower_.detect(kernels_, {channels, sources.offset + done}, values_, length);
        }
    }
}

/// From the levels that run_envelope() has left.
void Modulator::draw_envelope(const Glides& glides, std::size_t frames) noexcept {
    // The kernels run past the end. What lies there, scaled over and over, could turn subnormal.
    std::fill_n(&values_[frames], max_lanes, 0.0);
    if (source_ == EnvelopeSource::notes) {
        return;
    }
    if (glides.moving().has(envelope_sensitivity)) {
        kernels_.filter->fill_glide(
            glides.path(envelope_sensitivity, GlidePath::Law::exponential, 1, nepers_per_decibel),
            factors_, frames);
        for (std::size_t i = 0; i < frames; ++i) {
            values_[i] *= factors_[i];
        }
    }
    kernels_.modulation->limit(settled_sensitivity_, values_.data(), frames);
}

void Modulator::add(const Glides& glides, ControlId depth, double scale, bool is_first, Signal& sum,
                    std::size_t frames) noexcept {
    const double settled = glides.target(depth) * scale;
    if (!glides.moving().has(depth)) {
        const ModulationKernel& kernel = *kernels_.modulation;
        (is_first ? kernel.scale : kernel.add)(settled, values_.data(), sum.data(), frames);
        return;
    }
    if (is_first) {
        std::fill_n(sum.data(), frames + max_lanes, 0.0);
    }
    kernels_.filter->fill_glide(glides.path(depth, GlidePath::Law::linear, settled, scale),
                                factors_, frames);
    for (std::size_t i = 0; i < frames; ++i) {
        sum[i] += factors_[i] * values_[i];
    }
}

void Modulator::draw(const LfoContext& now, std::size_t sides, std::size_t frames) noexcept {
    const Glides& glides = now.glides;
    const ControlSet used = active_depths(glides);
    if (used.empty()) {
        sweeps_[0].next = sweeps_[1].next = 0;
        return;
    }
    Signal& left = sweeps_[0].later;
    if (used.has(envelope_depth)) {
        draw_envelope(glides, frames);
        add(glides, envelope_depth, 1, true, left, frames);
    }
    if (used.has(key_tracking)) {
        kernels_.filter->fill_glide(key_glide_.path(key_speed_, GlidePath::Law::linear, key_),
                                    values_, frames);
        key_glide_.advance(key_speed_.per_frame * static_cast<double>(frames));
        add(glides, key_tracking, per_percent, !used.has(envelope_depth), left, frames);
    }
    const bool is_lfo_alone = used == ControlSet{lfo_depth};
    if (sides == 2 && !is_lfo_alone) {
        std::copy_n(left.data(), frames + max_lanes, sweeps_[1].later.data());
    }
    for (std::size_t side = 0; side < sides; ++side) {
        Sweep& sweep = sweeps_[side];
        if (used.has(lfo_depth)) {
            lfo_.draw(kernels_, side, now, values_, frames);
            add(glides, lfo_depth, 1, is_lfo_alone, sweep.later, frames);
        }
        *(sweep.later.data() - 1) = std::exchange(sweep.next, sweep.later[frames - 1]);
    }
    if (sides == 1) {
        lfo_.copy_side();
        sweeps_[1].next = sweeps_[0].next;
    }
}

} // namespace maxflat
