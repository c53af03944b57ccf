#include "lv2/measure.hpp"

#include "catalogue/plugins.hpp"
#include "support/classic_recipe.hpp"
#include "support/formulas.hpp"

#include <numeric>
#include <utility>

namespace maxflat::test {
namespace {

constexpr std::size_t piece_frames = 256;

/// One frequency of a Fourier transform, taken a piece at a time.
class Bin {
public:
    explicit Bin(double turns_per_sample) : angle_(-2 * std::numbers::pi * turns_per_sample) {
        const auto turn = std::polar(1.0, angle_);
        std::complex<double> phasor = 1;
        for (auto& each : phasors_) {
            each = std::exchange(phasor, phasor * turn);
        }
    }

    void add(const Samples& piece, std::size_t first_frame) {
        std::array<std::complex<double>, 4> parts{};
        for (std::size_t i = 0; i < piece_frames; i += parts.size()) {
            for (std::size_t j = 0; j < parts.size(); ++j) {
                parts[j] += phasors_[i + j] * static_cast<double>(piece[i + j]);
            }
        }
        sum_ += std::reduce(parts.begin(), parts.end()) *
                std::polar(1.0, angle_ * static_cast<double>(first_frame));
    }

    [[nodiscard]] std::complex<double> sum() const { return sum_; }

private:
    double angle_;
    std::array<std::complex<double>, piece_frames> phasors_;
    std::complex<double> sum_;
};

} // namespace

Samples render(const Settings& settings, const Samples& input) {
    return Lv2Host(catalogue::mono.uri).set(settings).process(input);
}

Channels render(Settings settings, const Channels& inputs, const Automation& automation,
                std::size_t interval, std::size_t block_frames) {
    Lv2Host host(inputs.size() == 1 ? catalogue::mono.uri : catalogue::stereo.uri);
    Channels outputs(inputs.size());
    for (std::size_t frame = 0; frame < inputs[0].size(); frame += interval) {
        automation(settings, frame);
        Channels pieces;
        for (const Samples& input : inputs) {
            const auto piece =
                std::span(input).subspan(frame, std::min(interval, input.size() - frame));
            pieces.emplace_back(piece.begin(), piece.end());
        }
        pieces = host.set(settings).process(pieces, block_frames);
        for (std::size_t i = 0; i < outputs.size(); ++i) {
            outputs[i].insert(outputs[i].end(), pieces[i].begin(), pieces[i].end());
        }
    }
    return outputs;
}

std::vector<std::complex<double>> measure_response(const Settings& settings, double rate_hz,
                                                   const std::vector<double>& frequencies_hz) {
    std::vector<Bin> bins;
    bins.reserve(frequencies_hz.size());
    for (const double frequency_hz : frequencies_hz) {
        bins.emplace_back(frequency_hz / rate_hz);
    }
    Samples input(piece_frames);
    Samples output(piece_frames);
    Lv2Host host(catalogue::mono.uri, rate_hz);
    host.set(settings).connect_audio(std::array<const float*, 1>{input.data()},
                                     std::array{output.data()});
    input[0] = 1;
    // Each stretch is an eighth of the time so far. One that holds under 1e-9 of the whole ends it.
    double whole = 0;
    double stretch = 0;
    for (std::size_t frame = 0; frame < (1U << 26U) && stretch >= 1e-9 * whole;) {
        stretch = 0;
        for (const std::size_t end = frame + frame / 8; frame <= end; frame += piece_frames) {
            host.run(piece_frames);
            input[0] = 0;
            stretch += rms(output);
            std::for_each(bins.begin(), bins.end(), [&](Bin& bin) { bin.add(output, frame); });
        }
        whole += stretch;
    }
    std::vector<std::complex<double>> response(bins.size());
    std::transform(bins.begin(), bins.end(), response.begin(), std::mem_fn(&Bin::sum));
    return response;
}

void note_formula_errors(Worst& worst, const Settings& played, const Settings& expected,
                         double rate_hz, const std::vector<double>& frequencies_hz) {
    const auto response = measure_response(played, rate_hz, frequencies_hz);
    for (std::size_t i = 0; i < response.size(); ++i) {
        const double wanted = butterworth_db(expected, w_of(expected, frequencies_hz[i], rate_hz));
        if (wanted > -60) {
            worst.note(std::abs(decibels(std::abs(response[i])) - wanted), played, rate_hz,
                       frequencies_hz[i]);
        }
    }
}

Samples splatter(const Samples& output) {
    std::vector<DirectForm<double>> biquads;
    biquads.reserve(8);
    for (int i = 0; i < 8; ++i) {
        const double damping = 2 * std::sin(std::numbers::pi * (2 * i + 1) / 32);
        biquads.push_back(pass_biquad<double>(2500.0 / one_second, damping, true));
    }
    const Samples high = filtered(biquads, output);
    return {high.begin() + one_second, high.end()};
}

} // namespace maxflat::test
