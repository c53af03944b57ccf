#include "editor/analyser/band_bank.hpp"

#include <kiss_fftr.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace maxflat::editor {
namespace {

/// Cut off at 4.4 deviations either side, the window leaks less than -100 dB.
constexpr double deviations_per_window = 8.8;

/// w, in bins.
constexpr double tone_deviation =
    deviations_per_window / (2 * std::numbers::pi * std::numbers::sqrt2);

/// The least k, in bins; under this the level would ripple from bin to bin.
constexpr double least_weight_deviation = 0.75;

double gaussian(double deviations) {
    return std::exp(-deviations * deviations / 2);
}

/// Scaled so that the bins of a full-scale sine add up to a power of 1.
std::vector<float> gaussian_window(std::size_t size) {
    const auto length = static_cast<double>(size);
    const double energy = length / deviations_per_window * std::sqrt(std::numbers::pi);
    const double scale = 2 / std::sqrt(length * energy);
    std::vector<float> window(size);
    for (std::size_t i = 0; i < size; ++i) {
        const double offset = (static_cast<double>(i) + 0.5) / length - 0.5;
        window[i] = static_cast<float>(scale * gaussian(offset * deviations_per_window));
    }
    return window;
}

} // namespace

class BandBank::Fft {
public:
    explicit Fft(std::size_t size) : samples_(size), bins_(size / 2 + 1) {
        std::size_t bytes = 0;
        kiss_fftr_alloc(static_cast<int>(size), 0, nullptr, &bytes);
        memory_.resize(bytes);
        plan_ = kiss_fftr_alloc(static_cast<int>(size), 0, memory_.data(), &bytes);
    }

    void add_powers(std::span<const float> signal, std::span<const float> window,
                    std::span<float> powers) {
        std::transform(window.begin(), window.end(), signal.begin(), samples_.begin(),
                       std::multiplies<>());
        kiss_fftr(plan_, samples_.data(), bins_.data());
        for (std::size_t i = 0; i < powers.size(); ++i) {
            powers[i] += bins_[i].r * bins_[i].r + bins_[i].i * bins_[i].i;
        }
    }

private:
    std::vector<std::byte> memory_;
    kiss_fftr_cfg plan_;
    std::vector<float> samples_;
    std::vector<kiss_fft_cpx> bins_;
};

BandBank::BandBank(std::size_t size, double rate_hz)
    : bin_hz_(rate_hz / static_cast<double>(size)), window_(gaussian_window(size)),
      bin_powers_(size / 2 + 1), fft_(std::make_unique<Fft>(size)) {}

BandBank::~BandBank() = default;

double BandBank::narrowest_hz() const {
    return std::hypot(tone_deviation, least_weight_deviation) * bin_hz_;
}

void BandBank::add_band(double centre_hz, double deviation_hz) {
    const double centre = centre_hz / bin_hz_;
    const double b = deviation_hz / bin_hz_;
    const double k = std::sqrt(b * b - tone_deviation * tone_deviation);
    const double reach = 7 * k; // The weight is under -100 dB from here on.
    const auto first = static_cast<std::size_t>(std::max(std::ceil(centre - reach), 0.0));
    const auto end = std::min(static_cast<std::size_t>(centre + reach) + 1, bin_powers_.size());
    Band& band = bands_.emplace_back(Band{first, {}});
    for (std::size_t bin = first; bin < end; ++bin) {
        const double weight = b / k * gaussian((static_cast<double>(bin) - centre) / k);
        band.weights.push_back(static_cast<float>(weight));
    }
}

void BandBank::measure(std::span<const float> signal, std::size_t fresh, std::span<float> powers) {
    const std::size_t hop = size() / 4;
    const std::size_t windows =
        std::clamp<std::size_t>((fresh + hop / 2) / hop, 1, 1 + (signal.size() - size()) / hop);
    std::fill(bin_powers_.begin(), bin_powers_.end(), 0.0F);
    for (std::size_t i = 0; i < windows; ++i) {
        fft_->add_powers(signal.last(size() + i * hop), window_, bin_powers_);
    }
    for (std::size_t i = 0; i < bands_.size(); ++i) {
        const auto& [first_bin, weights] = bands_[i];
        const float sum =
            std::transform_reduce(weights.begin(), weights.end(), &bin_powers_[first_bin], 0.0F);
        powers[i] = std::max(powers[i], sum / static_cast<float>(windows));
    }
}

} // namespace maxflat::editor
