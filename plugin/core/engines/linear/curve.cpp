#include "core/engines/linear/curve.hpp"

#include "core/engines/linear/gains.hpp"
#include "core/engines/linear/taps.hpp"

namespace maxflat::linear {
namespace {

/// The table has this many entries for each tap of a side, at least.
constexpr std::size_t oversampling = 4;

/// Lagrange's weights for evenly spaced points: binomial coefficients of alternating sign.
constexpr auto lagrange_weights = [] {
    std::array<double, 16> weights{1};
    for (std::size_t i = 1; i < weights.size(); ++i) {
        weights[i] =
            -weights[i - 1] * static_cast<double>(weights.size() - i) / static_cast<double>(i);
    }
    return weights;
}();

/// Keeps the largest error, and the largest magnitude that should be there.
struct Error {
    double largest = 0;
    double peak = 1;

    void note(double actual, double ideal) noexcept {
        largest = std::max(largest, std::abs(actual - ideal));
        peak = std::max(peak, ideal);
    }
};

} // namespace

Curve::Curve(std::span<const FilterSpec> series, const Resolution& resolution, double rate_hz)
    : rate_hz_(rate_hz), latency_(resolution.latency_frames(rate_hz)),
      ideal_(series, rate_hz), side_{0.5F}, table_(chunk, 1) {
    if (!series.empty() && series.front().type != Type::allpass) {
        design(series, Partition(resolution, rate_hz));
    }
}

Curve::Curve(const Settings& settings, double rate_hz)
    : Curve(std::array{spec_of(settings)}, settings.resolution(), rate_hz) {
    gains_ = gains_of(settings, [&](ControlId id) -> double { return settings[id]; });
    error_ *= std::abs(gains_.wet) / amplitude_of(settings[ControlId::level]);
}

void Curve::design(std::span<const FilterSpec> series, const Partition& partition) {
    const Kernel& kernel = *kernels().back();
    Taps taps(series, rate_hz_, partition);
    const std::size_t size = std::max(taps.size(), size_for(2 * oversampling * taps.length()));
    const FftTables tables(size);
    Buffer work(2 * size);
    Pacer pacer = Pacer::at_once();
    taps.write(kernel, tables, work.data(), pacer);
    side_.assign(work.data(), work.data() + taps.length());

    pacer.clear(work.data() + side_.size(), 2 * size - side_.size());
    pacer.forward(kernel, tables.transform(work.data(), size));
    // The mirror image cancels the imaginary parts, so their place is free.
    float* ideals = work.data() + size;
    kernel.magnitudes(ideal_.filter(), tables.squares(ideal_.is_analog(), size), ideals,
                      {0, size / chunk});
    table_.resize(size);
    Error error;
    for_each_bin(size, [&](std::size_t bin, std::size_t rank) {
        table_[rank] = 2 * work.data()[bin];
        error.note(table_[rank], ideals[bin]);
    });
    // A peak or a null can be narrower than a bin.
    for (const double frequency : ideal_.landmarks()) {
        error.note(wet_at(frequency), ideal_.at(frequency));
    }
    error_ = error.largest / error.peak;
}

double Curve::wet_at(double frequency) const noexcept {
    const auto size = static_cast<std::ptrdiff_t>(table_.size());
    const double place =
        std::abs(std::remainder(frequency, 1.0)) * 2 * static_cast<double>(size) - 0.5;
    auto k = static_cast<std::ptrdiff_t>(std::floor(place)) - std::ssize(lagrange_weights) / 2;
    double above = 0;
    double below = 0;
    for (const double weight : lagrange_weights) {
        ++k;
        // The response is even about 0 Hz and about half the rate.
        const std::ptrdiff_t folded = k < 0 ? -1 - k : std::min(k, 2 * size - 1 - k);
        const double value = table_[static_cast<std::size_t>(folded)];
        const double distance = place - static_cast<double>(k);
        if (distance == 0) {
            return value;
        }
        above += weight / distance * value;
        below += weight / distance;
    }
    return above / below;
}

std::complex<double> Curve::at(double frequency_hz) const noexcept {
    return std::isfinite(frequency_hz) ? gains_.mixed(wet_at(frequency_hz / rate_hz_), 1.0) : NAN;
}

std::complex<double> Curve::ideal_at(double frequency_hz) const noexcept {
    return gains_.mixed(ideal_.at(std::abs(std::remainder(frequency_hz / rate_hz_, 1.0))), 1.0);
}

double Curve::error_db() const noexcept {
    constexpr double floor = 1e-15; // so that none at all can be printed
    return 20 * std::log10(std::max(error_, floor));
}

std::vector<float> Curve::taps() const {
    std::vector<float> taps(2 * latency_ + 1);
    for (std::size_t i = 1; i < side_.size(); ++i) {
        taps[latency_ - i] = taps[latency_ + i] = static_cast<float>(gains_.wet * side_[i]);
    }
    taps[latency_] = static_cast<float>(gains_.mixed(2.0 * side_[0], 1.0));
    return taps;
}

} // namespace maxflat::linear
