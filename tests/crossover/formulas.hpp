// The crossover's controls and its response in closed form. Shares no code with the product.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>
#include <numbers>
#include <ostream>
#include <string>
#include <vector>

namespace maxflat::test::crossover {

using Complex = std::complex<double>;

inline constexpr int max_bands = 4;

/// "level" and 2 give "level2". Bands and splits count from 1.
inline std::string numbered(const std::string& symbol, int number) {
    return symbol + std::to_string(number);
}

/// A value for every control that both plugins have. It starts as the manual's measures do: four
/// bands, split at 120, 1000 and 6000 Hz by 24 dB/oct.
class Controls {
public:
    using Values = std::map<std::string, float>;

    Controls() {
        for (int band = 1; band <= max_bands; ++band) {
            for (const char* symbol : {"level", "delay", "invert", "mute", "solo"}) {
                values_[numbered(symbol, band)] = 0;
            }
        }
    }

    [[nodiscard]] Controls with(const std::string& symbol, double value) const {
        Controls changed = *this;
        changed.values_[symbol] = static_cast<float>(value);
        return changed;
    }
    [[nodiscard]] Controls with_splits(double low_hz, double middle_hz, double high_hz) const {
        return with("split1", low_hz).with("split2", middle_hz).with("split3", high_hz);
    }
    [[nodiscard]] Controls with_orders(int order) const {
        return with("order1", order).with("order2", order).with("order3", order);
    }

    [[nodiscard]] double operator[](const std::string& symbol) const { return values_.at(symbol); }
    [[nodiscard]] double of(const std::string& symbol, int number) const {
        return values_.at(numbered(symbol, number));
    }
    [[nodiscard]] int bands() const { return static_cast<int>(values_.at("bands")); }
    [[nodiscard]] const Values& values() const { return values_; }

    /// Those that differ from the start.
    friend std::ostream& operator<<(std::ostream& out, const Controls& controls) {
        const Values usual = Controls().values_;
        for (const auto& [symbol, value] : controls.values_) {
            if (!usual.contains(symbol) || usual.at(symbol) != value) {
                out << symbol << '=' << value << ' ';
            }
        }
        return out;
    }

private:
    Values values_{{"enabled", 1},   {"bands", 4},     {"split1", 120}, {"split2", 1000},
                   {"split3", 6000}, {"order1", 4},    {"order2", 4},   {"order3", 4},
                   {"volume", 0},    {"mono_bass", 0}, {"glide", 20}};
};

enum class Phase : bool { minimum, linear };

/// Of a split's low half, for a cutoff of 1: Linkwitz-Riley's for an even order, else
/// Butterworth's.
inline std::vector<Complex> poles_of(int order) {
    const int distinct = order % 2 == 0 ? order / 2 : order;
    std::vector<Complex> poles;
    poles.reserve(order);
    for (int i = 0; i < order; ++i) {
        const double turn = (2.0 * (i % distinct) + 1) / (2 * distinct) + 0.5;
        poles.push_back(std::polar(1.0, std::numbers::pi * turn));
    }
    return poles;
}

inline double high_half_sign(int order) {
    return order / 2 % 2 == 0 ? 1 : -1;
}

/// The split's frequency on the bilinear transform's axis.
inline double tangent_of(const Controls& controls, int split, double rate_hz) {
    return std::tan(std::numbers::pi * std::min(controls.of("split", split) / rate_hz, 0.499));
}

struct Halves {
    Complex low = 1;
    Complex high = 1;
};

/// At `w` times the split's frequency.
inline Halves halves_at(int order, Phase phase, double w) {
    if (phase == Phase::linear) {
        const double low = 1 / (1 + std::pow(w, order + order % 2));
        return {low, 1 - low};
    }
    const Complex s(0, w);
    Halves halves{1, high_half_sign(order)};
    for (const Complex pole : poles_of(order)) {
        halves.low /= s - pole;
        halves.high *= s / (s - pole);
    }
    return halves;
}

/// What the band's level, polarity, mute and solo and the volume come to.
inline double gain_of(const Controls& controls, int band) {
    bool has_solo = false;
    for (int other = 1; other <= controls.bands(); ++other) {
        has_solo = has_solo || controls.of("solo", other) > 0;
    }
    if (band > controls.bands() || controls.of("mute", band) > 0 ||
        (has_solo && controls.of("solo", band) == 0)) {
        return 0;
    }
    return std::pow(10, (controls.of("level", band) + controls["volume"]) / 20) *
           (controls.of("invert", band) > 0 ? -1 : 1);
}

inline double delay_frames_of(const Controls& controls, int band, double rate_hz) {
    return std::round(controls.of("delay", band) * rate_hz / 1000);
}

inline Complex band_response(const Controls& controls, Phase phase, int band, double hz,
                             double rate_hz) {
    const double angle = 2 * std::numbers::pi * hz / rate_hz;
    Complex response = gain_of(controls, band) *
                       std::polar(1.0, -angle * delay_frames_of(controls, band, rate_hz));
    for (int split = 1; split < controls.bands(); ++split) {
        const auto [low, high] =
            halves_at(static_cast<int>(controls.of("order", split)), phase,
                      std::tan(angle / 2) / tangent_of(controls, split, rate_hz));
        response *= split < band ? high : (split == band ? low : low + high);
    }
    return response;
}

/// Band 0 is the sum. Linear phase's latency is left out.
inline Complex response_of(const Controls& controls, Phase phase, int band, double hz,
                           double rate_hz) {
    Complex sum;
    for (int each = 1; each <= max_bands; ++each) {
        if (band == 0 || band == each) {
            sum += band_response(controls, phase, each, hz, rate_hz);
        }
    }
    return sum;
}

/// One half of a split, run as a chain of complex one-pole filters.
inline std::vector<Complex> through_half(std::vector<Complex> sound, int order, double tangent,
                                         bool is_high) {
    for (const Complex pole : poles_of(order)) {
        const Complex p = tangent * pole;
        Complex last_in;
        Complex last_out;
        for (Complex& sample : sound) {
            const Complex driven = is_high ? sample - last_in : tangent * (sample + last_in);
            last_in = sample;
            sample = last_out = (driven + (1.0 + p) * last_out) / (1.0 - p);
        }
    }
    return sound;
}

/// What a band of the minimum-phase crossover makes of one channel, before its delay.
inline std::vector<float> band_of(const Controls& controls, int band,
                                  const std::vector<float>& input, double rate_hz = 48000) {
    std::vector<Complex> sound(input.begin(), input.end());
    for (int split = 1; split < controls.bands(); ++split) {
        const auto order = static_cast<int>(controls.of("order", split));
        const double tangent = tangent_of(controls, split, rate_hz);
        const auto low = through_half(sound, order, tangent, false);
        const auto high = through_half(sound, order, tangent, true);
        for (std::size_t i = 0; i < sound.size(); ++i) {
            sound[i] = (split >= band ? low[i] : 0) +
                       (split != band ? high_half_sign(order) * high[i] : 0);
        }
    }
    std::vector<float> output(sound.size());
    std::ranges::transform(sound, output.begin(), [gain = gain_of(controls, band)](Complex each) {
        return static_cast<float>(gain * each.real());
    });
    return output;
}

} // namespace maxflat::test::crossover
