#include "core/engines/crossover/voice.hpp"

#include "core/design/decay.hpp"
#include "core/design/design.hpp"

#include <utility>

namespace maxflat {
namespace {

using enum ControlId;

constexpr ControlSet splitting_controls{bands, split1, split2, split3, order1, order2, order3};

} // namespace

CrossoverVoice::CrossoverVoice(const Kernel& kernel, std::size_t channels)
    : splits_{Split(kernel, 0, channels), Split(kernel, 1, channels), Split(kernel, 2, channels)},
      signals_(channels), kernel_(kernel) {}

void CrossoverVoice::restart(const Settings& settings, double rate_hz) noexcept {
    settings_ = settings;
    glides_.restart(settings, rate_hz);
    glides_.warp_cutoffs(true);
    has_started_ = false;
}

void CrossoverVoice::inherit(const CrossoverVoice& other) noexcept {
    glides_ = other.glides_;
    settings_ = other.settings_;
    predecessor_ = &other;
}

void CrossoverVoice::start(const Settings& switches, const Settings& settings,
                           ControlSet snapped) noexcept {
    switches_ = switches;
    settings_.copy(settings, snapped);
    glides_.snap(settings, snapped);
    has_started_ = true;
    // After a change of toggles alone, such as a mute, the filters can simply go on.
    const CrossoverVoice* before = std::exchange(predecessor_, nullptr);
    const bool goes_on = before != nullptr && !snapped.has_any(splitting_controls);
    needs_catch_up_ = !goes_on;
    for (std::size_t i = 0; i < splits_in_use().size(); ++i) {
        if (goes_on) {
            splits_[i].inherit(before->splits_[i]);
        } else {
            splits_[i].start(switches.whole(split_controls[i].order));
        }
    }
    settle_gains();
}

void CrossoverVoice::set_targets(const Settings& settings, ControlSet changed) noexcept {
    settings_.copy(settings, changed);
    has_started_ ? glides_.set_targets(settings, changed) : glides_.snap(settings, changed);
    if (!(changed - splitting_controls).empty()) {
        settle_gains();
    }
}

void CrossoverVoice::settle_gains() noexcept {
    for (std::size_t band = 0; band < max_bands; ++band) {
        settled_gains_[band] =
            band_gain(switches_, band, [&](ControlId id) { return glides_.target(id); });
    }
}

double CrossoverVoice::decay_frames() const noexcept {
    double frames = 0;
    for (std::size_t i = 0; i + 1 < switches_.bands() && needs_catch_up_; ++i) {
        frames += splits_[i].decay_frames(glides_);
    }
    return frames;
}

double CrossoverVoice::decay_frames(const Settings& settings, double rate_hz) noexcept {
    double frames = 0;
    for (const auto& [split, slope] : std::span(split_controls).first(settings.bands() - 1)) {
        Cascade cascade;
        design(SplitPart::lowpass, settings.whole(slope), cascade);
        frames += maxflat::decay_frames(cascade, prewarped(settings[split], rate_hz));
    }
    return frames;
}

double CrossoverVoice::replay_cost(const Settings& settings) noexcept {
    double orders = 0;
    for (const SplitControls& split : std::span(split_controls).first(settings.bands() - 1)) {
        orders += settings[split.order];
    }
    // A split runs two filters of its order.
    return std::max(1.0, 2 * orders / max_order);
}

void CrossoverVoice::replay(const CatchUp& catch_up, std::size_t frames) noexcept {
    for (std::size_t channel = 0; channel < signals_.size(); ++channel) {
        catch_up.read(channel, band(0, channel), frames);
    }
    for (Split& split : splits_in_use()) {
        split.freeze(glides_);
        split.run(signals_, frames);
    }
}

void CrossoverVoice::render(const float* const* inputs, std::size_t offset,
                            std::size_t frames) noexcept {
    for (std::size_t channel = 0; channel < signals_.size(); ++channel) {
        kernel_.widen(inputs[channel] + offset, band(0, channel), frames);
    }
    for (Split& split : splits_in_use()) {
        split.tune(glides_, frames);
        split.run(signals_, frames);
    }
    if (switches_[mono_bass] != 0) {
        make_bass_mono(frames);
    }
    for (std::size_t band = 0; band < max_bands; ++band) {
        apply_gain(band, frames);
    }
}

void CrossoverVoice::make_bass_mono(std::size_t frames) noexcept {
    Signal& mean = band(0, 0);
    for (std::size_t channel = 1; channel < signals_.size(); ++channel) {
        std::transform(mean.data(), mean.data() + frames, band(0, channel).data(), mean.data(),
                       std::plus<>());
    }
    const double share = 1 / static_cast<double>(signals_.size());
    std::for_each_n(mean.data(), frames, [=](double& sample) { sample *= share; });
    for (std::size_t channel = 1; channel < signals_.size(); ++channel) {
        std::copy_n(mean.data(), frames, band(0, channel).data());
    }
}

void CrossoverVoice::apply_gain(std::size_t band, std::size_t frames) noexcept {
    const ControlId band_level = band_controls[band].level;
    const double gain = settled_gains_[band];
    const bool is_gliding = gain != 0 && glides_.moving().has_any({band_level, volume});
    if (is_gliding) {
        const auto path = [&](ControlId id) {
            return glides_.path(id, GlidePath::Law::exponential, gain, nepers_per_decibel);
        };
        kernel_.fill_glide(path(band_level).plus(path(volume)), gains_, frames);
    }
    for (BandSignals& channel : signals_) {
        double* samples = channel[band].data();
        if (is_gliding) {
            std::transform(samples, samples + frames, gains_.data(), samples, std::multiplies<>());
        } else if (gain == 0) {
            std::fill_n(samples, frames, 0.0);
        } else if (gain != 1) {
            std::for_each_n(samples, frames, [=](double& sample) { sample *= gain; });
        }
    }
}

} // namespace maxflat
