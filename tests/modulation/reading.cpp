#include "modulation/reading.hpp"

namespace maxflat::test {
namespace {

using std::numbers::pi;

constexpr double tone_per_rate = 0.1875;
constexpr double ringing_seconds = 0.04;

Samples play(const Take& take, double phase) {
    Lv2Host host(take.plugin->uri, take.rate_hz);
    host.set(take.settings);
    const std::size_t start = take.frames(take.lead_in_seconds);
    std::size_t done = 0;
    Samples output;
    const auto run_until = [&](std::size_t end) {
        while (done < end) {
            const std::size_t frames =
                std::min<std::size_t>((done < start ? std::min(start, end) : end) - done, 8192);
            Channels inputs(host.channels() + host.sidechain_channels(), Samples(frames));
            for (std::size_t i = 0, n = done - start; done >= start && i < frames; ++i, ++n) {
                const double turns = tone_per_rate * static_cast<double>(n);
                inputs[0][i] = inputs[host.channels() - 1][i] =
                    static_cast<float>(take.tone_peak * std::cos(2 * pi * turns + phase));
                if (n < take.sidechain.size()) {
                    inputs[host.channels()][i] = take.sidechain[n];
                }
            }
            const Samples piece = host.process(inputs, 1000)[take.channel];
            if (done >= start) {
                output.insert(output.end(), piece.begin(), piece.end());
            }
            done += frames;
        }
    };
    for (const Cue& cue : take.cues) {
        run_until(take.frames(cue.seconds));
        cue.action(host);
    }
    run_until(start + take.frames(take.seconds));
    return output;
}

} // namespace

Cue at(double seconds, ControlId id, double value) {
    return {seconds,
            [=](Lv2Host& host) { host.set(control(id).symbol, static_cast<float>(value)); }};
}

Cue at(double seconds, const HostPosition& position) {
    return {seconds, [=](Lv2Host& host) { host.send_position(0, position); }};
}

Cue at(double seconds, const Midi& midi) {
    return {seconds, [=](Lv2Host& host) { host.send_midi(0, midi); }};
}

Trace Take::read() const {
    const Samples real = play(*this, 0);
    const Samples imaginary = play(*this, pi / 2);
    Trace octaves(real.size());
    // The second difference keeps the tone, and drops the ringing that a corner leaves far below
    // it.
    const double curvature = 2 - 2 * std::cos(2 * pi * tone_per_rate);
    for (std::size_t i = 0; i < octaves.size(); ++i) {
        const std::size_t n = std::clamp<std::size_t>(i, 1, octaves.size() - 2);
        const auto tone_in = [n](const Samples& all) {
            return 2.0 * all[n] - all[n - 1] - all[n + 1];
        };
        const double gain = std::hypot(tone_in(real), tone_in(imaginary)) / (curvature * tone_peak);
        const double w = std::pow(1 / (gain * gain) - 1, 0.25);
        const double cutoff_per_rate =
            settings.match() ? tone_per_rate / w : std::atan(std::tan(pi * tone_per_rate) / w) / pi;
        octaves[i] = std::log2(cutoff_per_rate * rate_hz / settings[ControlId::frequency]);
    }
    return octaves;
}

double Take::error(const std::function<double(double)>& expected) const {
    const Trace trace = read();
    double furthest = NAN;
    for (std::size_t i = frames(ringing_seconds); i < trace.size(); ++i) {
        const double wanted = expected(lead_in_seconds + static_cast<double>(i) / rate_hz);
        if (!std::isnan(wanted)) {
            furthest = std::fmax(furthest, std::isnan(trace[i]) ? 99 : std::abs(trace[i] - wanted));
        }
    }
    return furthest;
}

HostPosition rolling(double seconds, double tempo, double beats_per_bar, double beat_unit) {
    const double beats = seconds * tempo / 60;
    const double bar = std::floor(beats / beats_per_bar);
    return {std::round(seconds * one_second),
            1,
            bar,
            beats - bar * beats_per_bar,
            beats_per_bar,
            beat_unit,
            tempo};
}

} // namespace maxflat::test
