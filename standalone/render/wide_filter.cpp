#include "standalone/render/wide_filter.hpp"

#include <array>
#include <cmath>
#include <stdexcept>

namespace maxflat {

WideFilter::WideFilter(double rate_hz, std::size_t channels, FilterKind kind, Settings settings,
                       double tempo_bpm, std::vector<std::size_t> buses)
    : kind_(kind), buses_(std::move(buses)),
      shares_input_(channels > max_channels && settings[ControlId::envelope_depth] != 0 &&
                    settings.envelope_source() == EnvelopeSource::input),
      loudest_(Block::capacity) {
    if (channels > max_channels && settings[ControlId::mono_bass] != 0) {
        throw std::runtime_error("mono_bass takes at most " + std::to_string(max_channels) +
                                 " channels");
    }
    if (shares_input_) {
        settings.set(EnvelopeSource::sidechain);
    }
    // The spread is for stereo, and not for two channels that are left over for the last Filter.
    if (channels != 2) {
        settings.set(ControlId::lfo_spread, 0);
    }
    for (std::size_t first = 0; first < channels; first += max_channels) {
        Filter& filter =
            filters_.emplace_back(rate_hz, std::min(max_channels, channels - first), kind);
        filter.set(settings);
        filter.set_position({.speed = 1,
                             .frame = 0,
                             .bar = 0,
                             .bar_beat = 0,
                             .beats_per_bar = 4,
                             .beat_unit = 4,
                             .beats_per_minute = tempo_bpm});
    }
}

void WideFilter::process(const Block& input, const Block* sidechain, std::span<Block> outputs) {
    const Block* source = shares_input_ ? &input : sidechain;
    if (source != nullptr) {
        take_loudest(*source);
    }
    const float* const key = source != nullptr ? loudest_.data() : nullptr;
    for (Block& output : outputs) {
        output.first = 0;
        output.end = input.frames();
    }
    std::size_t first = 0;
    for (Filter& filter : filters_) {
        const AudioLayout layout(kind_, std::min(max_channels, input.channels() - first));
        std::array<const float*, max_channels> from{};
        std::array<float*, (1 + max_bands) * max_channels> to{};
        for (std::size_t channel = 0; channel < layout.channels; ++channel) {
            from[channel] = input[first + channel].data();
            for (std::size_t i = 0; i < outputs.size(); ++i) {
                to[layout.output(buses_[i], channel)] = outputs[i][first + channel].data();
            }
        }
        filter.process(from.data(), to.data(), input.frames(), {&key, 1});
        first += layout.channels;
    }
}

void WideFilter::take_loudest(const Block& source) {
    std::fill(loudest_.begin(), loudest_.end(), 0.0F);
    for (std::size_t channel = 0; channel < source.channels(); ++channel) {
        const std::span<const float> samples = source[channel];
        std::transform(samples.begin(), samples.end(), loudest_.begin(), loudest_.begin(),
                       [](float sample, float loudest) {
                           const float size = std::abs(sample);
                           return size > loudest && size <= max_input ? size : loudest;
                       });
    }
}

} // namespace maxflat
