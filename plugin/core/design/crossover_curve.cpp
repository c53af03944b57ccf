#include "core/design/crossover_curve.hpp"

#include "core/design/design.hpp"
#include "core/design/response.hpp"
#include "core/design/splits.hpp"

namespace maxflat {
namespace {

using std::numbers::pi;

class Band final : public Curve {
public:
    Band(std::unique_ptr<Curve> filter, double gain, double delay_seconds)
        : filter_(std::move(filter)), gain_(gain), delay_seconds_(delay_seconds) {}

    [[nodiscard]] Complex at(double hz) const noexcept override {
        return filter_->at(hz) * gain_and_delay(hz);
    }
    [[nodiscard]] Complex ideal_at(double hz) const noexcept override {
        return filter_->ideal_at(hz) * gain_and_delay(hz);
    }
    [[nodiscard]] double group_delay_seconds(double hz) const noexcept override {
        return filter_->group_delay_seconds(hz) + delay_seconds_;
    }
    [[nodiscard]] bool is_resolved() const noexcept override { return filter_->is_resolved(); }

    [[nodiscard]] std::vector<float> taps() const override {
        std::vector<float> taps = filter_->taps();
        for (float& tap : taps) {
            tap = static_cast<float>(gain_ * tap);
        }
        return taps;
    }

    [[nodiscard]] std::vector<Biquad> biquads() const override {
        std::vector<Biquad> rows = filter_->biquads();
        for (std::size_t i = 0; i < 3 && !rows.empty(); ++i) {
            rows.front()[i] *= gain_;
        }
        return rows;
    }

private:
    [[nodiscard]] Complex gain_and_delay(double hz) const noexcept {
        return gain_ * std::polar(1.0, -2 * pi * hz * delay_seconds_);
    }

    std::unique_ptr<Curve> filter_;
    double gain_;
    double delay_seconds_;
};

class Sum final : public Curve {
public:
    Sum(Curves bands, bool is_enabled) : bands_(std::move(bands)), is_enabled_(is_enabled) {}

    [[nodiscard]] Complex at(double hz) const noexcept override { return sum(&Curve::at, hz); }
    [[nodiscard]] Complex ideal_at(double hz) const noexcept override {
        return sum(&Curve::ideal_at, hz);
    }

    /// From the phase on either side. Over this step even the longest delay turns it very little.
    [[nodiscard]] double group_delay_seconds(double hz) const noexcept override {
        constexpr double step_hz = 1e-4;
        return std::arg(at(hz - step_hz) * std::conj(at(hz + step_hz))) / (4 * pi * step_hz);
    }

    [[nodiscard]] bool is_resolved() const noexcept override {
        return std::all_of(bands_.begin(), bands_.end(),
                           [](const auto& band) { return band->is_resolved(); });
    }
    [[nodiscard]] std::span<const std::unique_ptr<Curve>> bands() const noexcept override {
        return bands_;
    }

private:
    [[nodiscard]] Complex sum(Complex (Curve::*value)(double) const, double hz) const noexcept {
        Complex total = 0;
        for (const auto& band : bands_) {
            total += (*band.*value)(hz);
        }
        return is_enabled_ ? total : 1;
    }

    Curves bands_;
    bool is_enabled_;
};

} // namespace

Curves recursive_bands(const Settings& settings, double rate_hz) {
    Curves bands;
    for (std::size_t band = 0; band < settings.bands(); ++band) {
        Cascade whole;
        for (std::size_t split = 0; split + 1 < settings.bands(); ++split) {
            Cascade part;
            design(part_for(band, split), settings.whole(split_controls[split].order), part);
            for (std::size_t i = 0; i < part.size; ++i) {
                part.g[i] *= prewarped(settings[split_controls[split].frequency], rate_hz);
                whole.put(whole.size++, part[i]);
            }
        }
        bands.push_back(std::make_unique<Response>(whole, rate_hz));
    }
    return bands;
}

std::unique_ptr<Curve> crossover_curve(Curves bands, const Settings& settings, double rate_hz) {
    for (std::size_t band = 0; band < bands.size(); ++band) {
        const double gain =
            band_gain(settings, band, [&](ControlId id) -> double { return settings[id]; });
        const auto delay = static_cast<double>(delay_frames(settings, band, rate_hz));
        bands[band] = std::make_unique<Band>(std::move(bands[band]), gain, delay / rate_hz);
    }
    return std::make_unique<Sum>(std::move(bands), settings.enabled());
}

} // namespace maxflat
