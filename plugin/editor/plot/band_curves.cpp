#include "editor/plot/band_curves.hpp"

#include "editor/plot/plot.hpp"
#include "editor/plot/traces.hpp"

namespace maxflat::editor {
namespace {

static_assert(palette::bands.size() == max_bands);

Settings without_mutes_or_solos(Settings settings) {
    for (const BandControls& band : band_controls) {
        settings.set(band.mute, 0).set(band.solo, 0);
    }
    return switched_on(settings);
}

double peak_of(const Trace& trace) {
    return std::ranges::max(trace, {}, &Point::y).y;
}

} // namespace

BandTraces trace_bands(const Curve& sum, FilterKind kind, const Settings& settings, double rate_hz,
                       int columns) {
    const FrequencyAxis axis = FrequencyAxis::for_rate(rate_hz);
    std::unique_ptr<Curve> unmuted;
    BandTraces traces;
    for (std::size_t band = 0; band < sum.bands().size(); ++band) {
        const bool audible = is_audible(settings, band);
        if (!audible && !unmuted) {
            unmuted = curve_of(kind, without_mutes_or_solos(settings), rate_hz);
        }
        const Curve& curve = *(audible ? sum : *unmuted).bands()[band];
        traces.push_back({trace_magnitude(curve, axis, columns),
                          curve.is_resolved() ? Trace{} : trace_ideal(curve, axis, columns),
                          audible});
    }
    return traces;
}

ValueAxis crossover_gain_axis(const Settings& settings, const Trace& sum_db,
                              const BandTraces& bands) {
    // In whole steps of the scale, so that a small change of volume is seen to move the curves.
    const double volume_db = settings[ControlId::volume];
    const double shift_db = 12 * std::trunc(volume_db / 12);
    double highest_db = peak_of(sum_db);
    double lowest_level_db = 0;
    for (std::size_t band = 0; band < bands.size(); ++band) {
        highest_db = std::max(highest_db, peak_of(bands[band].magnitude_db));
        lowest_level_db = std::min<double>(lowest_level_db, settings[band_controls[band].level]);
    }
    constexpr double room_for_labels_db = 4;
    constexpr double least_slope_shown_db = 12;
    ValueAxis axis = pass_axis(highest_db - shift_db + room_for_labels_db,
                               least_slope_shown_db - (lowest_level_db + volume_db - shift_db));
    axis.top += shift_db;
    return axis;
}

void shade_bands(Image image, const BandTraces& bands, ValueAxis axis, double alpha) {
    for (std::size_t band = 0; band < bands.size(); ++band) {
        if (bands[band].is_audible) {
            shade(image, to_pixels(bands[band].magnitude_db, axis, bounds(image)), image.height,
                  palette::bands.at(band).faded(alpha), 0);
        }
    }
}

void stroke_bands(Image image, const BandTraces& bands, ValueAxis axis, double width) {
    for (std::size_t band = 0; band < bands.size(); ++band) {
        const auto draw = [&](const Trace& trace, bool is_faint) {
            stroke(image, to_pixels(trace, axis, bounds(image)), is_faint ? 0.64 * width : width,
                   palette::bands.at(band).faded(is_faint ? 0.38 : 1));
        };
        draw(bands[band].ideal_db, true);
        draw(bands[band].magnitude_db, !bands[band].is_audible);
    }
}

} // namespace maxflat::editor
