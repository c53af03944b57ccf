#include "editor/analyser/spectrum.hpp"

#include "editor/plot/axes.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace maxflat::editor {
namespace {

/// About a fifteenth of an octave between the half-power points.
constexpr double relative_deviation = 0.02;

constexpr double rise_seconds = 0.09;
constexpr double fall_seconds = 0.18;

/// Far enough under the scale that a line drawn there is out of sight.
constexpr double floor_db = dbfs_axis.bottom() - 3;

/// About a third of a second: 16384 at 44.1 and 48 kHz.
std::size_t bass_size(double rate_hz) {
    return std::bit_ceil(static_cast<std::size_t>(rate_hz / 4));
}

double position_of_band(std::size_t band) {
    return static_cast<double>(band) / (AnalysisBands::count - 1);
}

/// What the filter would ignore is ignored here too, and what is far too small to show is silence.
float cleaned(float sample) {
    const float size = std::abs(sample);
    return size > 1e-9F && size <= 1e6F ? sample : 0;
}

bool is_silent(std::span<const float> signal) {
    return std::all_of(signal.begin(), signal.end(), [](float sample) { return sample == 0; });
}

std::vector<float> half_sum(std::span<const float> left, std::span<const float> right, float sign) {
    std::vector<float> sum(left.size());
    for (std::size_t i = 0; i < left.size(); ++i) {
        sum[i] = (left[i] + sign * right[i]) / 2;
    }
    return sum;
}

bool are_nearly_equal(const Trace& a, const Trace& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](Point p, Point q) { return std::abs(p.y - q.y) < 0.05; });
}

} // namespace

AnalysisBands::AnalysisBands(double rate_hz)
    : bass_(bass_size(rate_hz), rate_hz), treble_(bass_size(rate_hz) / 4, rate_hz) {
    const FrequencyAxis axis = FrequencyAxis::for_rate(rate_hz);
    for (std::size_t band = 0; band < count; ++band) {
        const double centre_hz = axis.hz_at(position_of_band(band));
        const double deviation_hz =
            std::hypot(relative_deviation * centre_hz, bass_.narrowest_hz());
        (deviation_hz < treble_.narrowest_hz() ? bass_ : treble_).add_band(centre_hz, deviation_hz);
    }
}

void AnalysisBands::measure(std::span<const float> signal, std::size_t fresh,
                            std::span<float> powers) {
    if (!is_silent(signal)) {
        bass_.measure(signal, fresh, powers.first(bass_.band_count()));
        treble_.measure(signal, fresh, powers.last(treble_.band_count()));
    }
}

Spectrum::Spectrum(AnalysisBands& bands) : bands_(bands), amplitudes_(AnalysisBands::count) {
    history_.fill(std::vector<float>(bands.history()));
}

void Spectrum::add(const Channels& channels) {
    const std::size_t frames = channels[0].size();
    for (std::size_t channel = 0; channel < history_.size(); ++channel) {
        std::vector<float>& history = history_[channel];
        history.resize(history.size() + frames);
        std::transform(channels[channel].begin(), channels[channel].end(),
                       history.end() - static_cast<std::ptrdiff_t>(frames), cleaned);
    }
    fresh_ += frames;
    frames_to_pass_gap_ -= std::min(frames_to_pass_gap_, frames);
    if (history_[0].size() > 2 * kept()) {
        drop_old_samples();
    }
}

void Spectrum::set_delay(std::size_t frames) {
    delay_ = frames;
    for (std::vector<float>& history : history_) {
        history.insert(history.begin(), std::max(kept(), history.size()) - history.size(), 0.0F);
    }
}

bool Spectrum::update(double seconds, Placement placement) {
    if (frames_to_pass_gap_ > 0) {
        return false;
    }
    drop_old_samples();
    const std::vector<float> powers = measure(placement);
    fresh_ = 0;
    const auto rise = static_cast<float>(-std::expm1(-seconds / rise_seconds));
    const auto fall = static_cast<float>(-std::expm1(-seconds / fall_seconds));
    for (std::size_t band = 0; band < AnalysisBands::count; ++band) {
        float& shown = amplitudes_[band];
        const float change = std::sqrt(powers[band]) - shown;
        shown = cleaned(shown + change * (change > 0 ? rise : fall));
    }
    Trace next = make_trace();
    if (are_nearly_equal(next, trace_)) {
        return false;
    }
    trace_ = std::move(next);
    return true;
}

void Spectrum::drop_old_samples() {
    for (std::vector<float>& history : history_) {
        history.erase(history.begin(), history.end() - static_cast<std::ptrdiff_t>(kept()));
    }
}

std::vector<float> Spectrum::measure(Placement placement) {
    std::vector<float> powers(AnalysisBands::count);
    const auto left = std::span(history_[0]).first(bands_.history());
    const auto right = std::span(history_[1]).first(bands_.history());
    if (placement == Placement::both || placement == Placement::left) {
        bands_.measure(left, fresh_, powers);
    }
    if (placement == Placement::both || placement == Placement::right) {
        bands_.measure(right, fresh_, powers);
    }
    if (placement == Placement::mid || placement == Placement::side) {
        bands_.measure(half_sum(left, right, placement == Placement::mid ? 1 : -1), fresh_, powers);
    }
    return powers;
}

Trace Spectrum::make_trace() const {
    Trace trace(AnalysisBands::count);
    bool visible = false;
    for (std::size_t band = 0; band < AnalysisBands::count; ++band) {
        const double db = 20 * std::log10(amplitudes_[band] + 1e-9F);
        trace[band] = {position_of_band(band), std::max(db, floor_db)};
        visible = visible || db > dbfs_axis.bottom();
    }
    return visible ? trace : Trace{};
}

} // namespace maxflat::editor
