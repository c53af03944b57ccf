// A first, scalar Butterworth low-pass and high-pass behind the core's interface.
#include "core/filter.hpp"
#include "core/relevance.hpp"
#include "core/response.hpp"
#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>
namespace maxflat {
using std::numbers::pi;
bool is_relevant(ControlId id, const Settings&) noexcept {
    return id <= ControlId::resonance || id >= ControlId::mix;
}
Response::Response(const Settings& settings, double rate_hz) noexcept
    : settings_(settings), rate_hz_(rate_hz) {}
std::vector<Biquad> Response::biquads() const {
    const double k = std::tan(pi * std::min(settings_[ControlId::frequency] / rate_hz_, 0.499));
    const int n = settings_.order();
    const int m = n / 2;
    const bool high = settings_.type() == Type::highpass;
    const double sign = high ? -1 : 1;
    std::vector<Biquad> rows;
    if (n % 2 == 1) {
        const double b = (high ? 1 : k) / (k + 1);
        rows.push_back({b, sign * b, 0, 1, (k - 1) / (k + 1), 0});
    }
    for (int i = m - 1; i >= 0; --i) {
        const double c = 2 * std::sin(pi * (2 * i + 1) / (2 * n)) *
                         std::pow(10, -settings_[ControlId::resonance] / (20 * m));
        const double a = k * k + c * k + 1;
        const double b = (high ? 1 : k * k) / a;
        rows.push_back({b, 2 * sign * b, b, 1, 2 * (k * k - 1) / a, (k * k - c * k + 1) / a});
    }
    return rows;
}
std::complex<double> Response::at(double hz) const noexcept {
    const auto z = std::polar(1.0, -2 * pi * hz / rate_hz_);
    std::complex<double> h = 1;
    for (const Biquad& r : biquads()) {
        h *= (r[0] + z * (r[1] + z * r[2])) / (1.0 + z * (r[4] + z * r[5]));
    }
    return h;
}
double Response::magnitude_db(double hz) const noexcept {
    return 20 * std::log10(std::abs(at(hz)));
}
double Response::phase_degrees(double hz) const noexcept {
    return std::arg(at(hz)) * 180 / pi;
}
double Response::group_delay_seconds(double hz) const noexcept {
    return -std::arg(at(hz + 1e-3) / at(hz)) / (2e-3 * pi);
}
class Filter::Engine {
public:
    double rate;
    std::vector<std::array<double, 32>> states;
    std::array<Biquad, 16> rows{};
    std::size_t count = 0;
};
Filter::Filter(double rate_hz, std::size_t channels)
    : engine_(new Engine{rate_hz, std::vector<std::array<double, 32>>(channels)}) {
    if (!set_rate(rate_hz)) {
        throw std::invalid_argument("the rate must be from 8 to 768 kHz");
    }
    set({});
}
Filter::~Filter() = default;
void Filter::set(const Settings& settings) noexcept {
    const auto rows = Response(settings, engine_->rate).biquads();
    std::copy(rows.begin(), rows.end(), engine_->rows.begin());
    engine_->count = rows.size();
}
void Filter::reset() noexcept {
    for (auto& s : engine_->states) {
        s = {};
    }
}
bool Filter::set_rate(double rate_hz) noexcept {
    if (!(rate_hz >= min_rate_hz && rate_hz <= max_rate_hz)) {
        return false;
    }
    engine_->rate = rate_hz;
    reset();
    return true;
}
void Filter::process(const float* const* in, float* const* out, std::size_t frames) noexcept {
    for (std::size_t c = 0; c < engine_->states.size(); ++c) {
        auto& s = engine_->states[c];
        for (std::size_t i = 0; i < frames; ++i) {
            double x = in[c][i];
            for (std::size_t j = 0; j < engine_->count; ++j) {
                const Biquad& r = engine_->rows[j];
                const double y = r[0] * x + s[2 * j];
                s[2 * j] = r[1] * x - r[4] * y + s[2 * j + 1];
                s[2 * j + 1] = r[2] * x - r[5] * y;
                x = y;
            }
            out[c][i] = static_cast<float>(x);
        }
    }
}
} // namespace maxflat
