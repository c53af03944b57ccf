#include "core/engines/band_outputs.hpp"

namespace maxflat {
namespace {

constexpr double longest_delay_seconds = control(ControlId::delay1).maximum / 1000.0;

/// The dry signal may hold anything.
float valid_input(float sample) noexcept {
    return std::abs(sample) <= max_input ? sample : 0;
}

/// `output` may be either of the others.
void blend(const Crossfade& fade, const float* outgoing, const float* incoming, float* output,
           std::size_t frames) noexcept {
    for (std::size_t i = 0; i < frames; ++i) {
        const double mixed = outgoing[i] + fade.weight(i) * (double{incoming[i]} - outgoing[i]);
        output[i] = std::abs(mixed) >= min_output ? static_cast<float>(mixed) : 0;
    }
}

} // namespace

BandOutputs::Targets BandOutputs::Targets::of(const Settings& settings, double rate_hz) noexcept {
    Targets targets{.is_enabled = settings.enabled()};
    for (std::size_t band = 0; band < max_bands; ++band) {
        targets.delay_frames[band] = maxflat::delay_frames(settings, band, rate_hz);
    }
    return targets;
}

BandOutputs::BandOutputs(const AudioLayout& layout, double rate_hz)
    : layout_(layout), rate_hz_(rate_hz),
      lines_(layout.outputs(),
             static_cast<std::size_t>(std::ceil(longest_delay_seconds * rate_hz)) + max_frames) {}

void BandOutputs::reset() noexcept {
    lines_.clear();
    for (PeakHold& meter : meters_) {
        meter.clear();
    }
}

template <class Value>
std::size_t BandOutputs::plan(Faded<Value>& faded, Value target, std::size_t frames) noexcept {
    if (lines_.recorded() == 0) {
        faded = {target, target, {}};
    } else if (faded.value != target && !faded.fade.is_running()) {
        faded.outgoing = std::exchange(faded.value, target);
        faded.fade.start(rate_hz_);
    }
    return faded.fade.is_running() ? std::min(frames, faded.fade.frames_left()) : frames;
}

std::size_t BandOutputs::plan(const Targets& targets, std::size_t frames) noexcept {
    frames = std::min({frames, max_frames, lines_.room()});
    for (std::size_t band = 0; band < max_bands; ++band) {
        frames = plan(delays_[band], targets.delay_frames[band], frames);
    }
    return plan(is_enabled_, targets.is_enabled, frames);
}

const float* BandOutputs::delayed(std::size_t line, std::size_t delay, Samples& spare,
                                  std::size_t frames) const noexcept {
    const std::size_t age = delay + frames;
    if (age <= lines_.recorded() && lines_.since(line, age).size() >= frames) {
        return lines_.since(line, age).data();
    }
    lines_.read(line, age, spare.data(), frames, History::copy_exactly);
    return spare.data();
}

void BandOutputs::write_channel(std::size_t channel, float* const* outputs, std::size_t offset,
                                std::size_t frames, bool is_metered) noexcept {
    const auto put = [&](std::size_t output, const float* samples) {
        if (outputs[output] != nullptr) {
            std::copy_n(samples, frames, outputs[output] + offset);
        }
    };
    std::array<Samples, max_bands> spares;
    std::array<const float*, max_bands> bands;
    Samples other;
    for (std::size_t band = 0; band < max_bands; ++band) {
        const std::size_t line = layout_.output(1 + band, channel);
        const Faded<std::size_t>& delay = delays_[band];
        bands[band] = delayed(line, delay.value, spares[band], frames);
        if (delay.fade.is_running()) {
            blend(delay.fade, delayed(line, delay.outgoing, other, frames), bands[band],
                  spares[band].data(), frames);
            bands[band] = spares[band].data();
        }
        if (is_metered) {
            meters_[band].measure(bands[band], frames);
        }
        put(line, bands[band]);
    }

    Samples sum;
    for (std::size_t i = 0; i < frames; ++i) {
        sum[i] = (bands[0][i] + bands[1][i]) + (bands[2][i] + bands[3][i]);
    }
    const float* dry = delayed(channel, 0, other, frames);
    if (is_enabled_.fade.is_running()) {
        std::transform(dry, dry + frames, other.begin(), valid_input);
        blend(is_enabled_.fade, is_enabled_.value ? other.data() : sum.data(),
              is_enabled_.value ? sum.data() : other.data(), sum.data(), frames);
    }
    put(channel, is_enabled_.value || is_enabled_.fade.is_running() ? sum.data() : dry);
}

void BandOutputs::write(float* const* outputs, std::size_t offset, std::size_t frames,
                        bool is_metered) noexcept {
    lines_.advance(frames);
    for (std::size_t channel = 0; channel < layout_.channels; ++channel) {
        write_channel(channel, outputs, offset, frames, is_metered);
    }
    const auto advance = [=](Crossfade& fade) { fade.advance(fade.is_running() ? frames : 0); };
    advance(is_enabled_.fade);
    for (std::size_t band = 0; band < max_bands; ++band) {
        advance(delays_[band].fade);
        if (is_metered) {
            meters_[band].advance(frames, rate_hz_);
        }
    }
}

std::array<double, max_bands> BandOutputs::peaks() const noexcept {
    std::array<double, max_bands> peaks{};
    std::transform(meters_.begin(), meters_.end(), peaks.begin(),
                   [](const PeakHold& meter) { return meter.peak(); });
    return peaks;
}

} // namespace maxflat
