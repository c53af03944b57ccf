#include "core/engines/crossover/engine.hpp"

namespace maxflat {

CrossoverEngine::CrossoverEngine(const Kernel& kernel, double rate_hz, std::size_t channels)
    : switcher_(kernel, rate_hz, channels, kernel, channels), kernel_(kernel),
      layout_(FilterKind::crossover, channels), outputs_(layout_, rate_hz) {
    CrossoverEngine::reset();
}

void CrossoverEngine::set(const Settings& settings, ControlSet changed) noexcept {
    switcher_.set(settings, changed);
    if (changed.has_any(BandOutputs::controls)) {
        targets_ = BandOutputs::Targets::of(settings, switcher_.rate_hz());
    }
}

void CrossoverEngine::reset() noexcept {
    targets_ = BandOutputs::Targets::of(switcher_.settings(), switcher_.rate_hz());
    switcher_.reset();
    outputs_.reset();
}

void CrossoverEngine::set_rate(double rate_hz) {
    BandOutputs outputs(layout_, rate_hz);
    switcher_.set_rate(rate_hz);
    outputs_ = std::move(outputs);
    reset();
}

/// A piece's inputs are all read before any of its outputs is written, so they may share buffers.
void CrossoverEngine::process(const float* const* inputs, float* const* outputs, std::size_t frames,
                              Sidechain /*sidechain*/) noexcept {
    for (std::size_t offset = 0; offset < frames;) {
        const std::size_t length = switcher_.plan(outputs_.plan(targets_, frames - offset));
        switcher_.history().record(inputs, offset, length);
        render(inputs, offset, length);
        outputs_.write(outputs, offset, length, is_watched_);
        switcher_.advance(length);
        offset += length;
    }
}

void CrossoverEngine::render(const float* const* inputs, std::size_t offset,
                             std::size_t frames) noexcept {
    CrossoverVoice& heard = switcher_.oldest();
    CrossoverVoice& incoming = switcher_.newest();
    heard.render(inputs, offset, frames);
    if (switcher_.is_fading()) {
        incoming.render(inputs, offset, frames);
    }
    for (std::size_t channel = 0; channel < layout_.channels; ++channel) {
        std::copy_n(inputs[channel] + offset, frames, outputs_.input(layout_.output(0, channel)));
        for (std::size_t band = 0; band < max_bands; ++band) {
            Signal& samples = heard.band(band, channel);
            if (switcher_.is_fading()) {
                switcher_.crossfade().blend(incoming.band(band, channel).data(), samples.data(),
                                            frames);
            }
            kernel_.narrow(samples, outputs_.input(layout_.output(1 + band, channel)), frames);
        }
    }
}

} // namespace maxflat
