// The built linear-phase plugins, through lilv.
#pragma once

#include "support/cases.hpp"
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <functional>

namespace maxflat::test::linear_phase {

inline std::string uri_for(std::size_t channels) {
    return channels == 1 ? "urn:maxflat:linear-mono" : "urn:maxflat:linear-stereo";
}

/// The latency that the control promises.
inline std::size_t latency_of(const Settings& settings, std::size_t rate_hz = 48000) {
    constexpr std::array<std::size_t, 8> milliseconds{6, 12, 25, 50, 100, 200, 400, 800};
    const auto index = static_cast<std::size_t>(settings[ControlId::resolution]);
    return (milliseconds[index] * rate_hz + 500) / 1000;
}

inline Channels play(const Settings& settings, const Channels& inputs, double rate_hz = 48000) {
    return Lv2Host(uri_for(inputs.size()), rate_hz).set(settings).process(inputs);
}

/// Settings, and the frame from which they hold.
struct Change {
    std::size_t frame;
    Settings settings;
};

/// At 48 kHz, in blocks of at most `block_frames`. The first change is at frame 0.
inline Channels play(const std::vector<Change>& changes, const Channels& inputs,
                     std::size_t block_frames = 256) {
    Lv2Host host(uri_for(inputs.size()));
    Channels outputs(inputs.size());
    for (std::size_t i = 0; i < changes.size(); ++i) {
        const std::size_t end = i + 1 < changes.size() ? changes[i + 1].frame : inputs[0].size();
        Channels pieces;
        for (const Samples& input : inputs) {
            pieces.emplace_back(input.data() + changes[i].frame, input.data() + end);
        }
        pieces = host.set(changes[i].settings).process(pieces, block_frames);
        for (std::size_t channel = 0; channel < outputs.size(); ++channel) {
            outputs[channel].insert(outputs[channel].end(), pieces[channel].begin(),
                                    pieces[channel].end());
        }
    }
    return outputs;
}

inline Samples delayed(Samples samples, std::size_t frames) {
    samples.insert(samples.begin(), frames, 0);
    samples.resize(samples.size() - frames);
    return samples;
}

/// a x + b y
inline Samples combined(double a, Samples x, double b, const Samples& y) {
    for (std::size_t i = 0; i < x.size(); ++i) {
        x[i] = static_cast<float>(a * x[i] + b * y[i]);
    }
    return x;
}

} // namespace maxflat::test::linear_phase
