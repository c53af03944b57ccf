#include "core/recursive/shape.hpp"

#include "core/design/design.hpp"
#include "core/relevance.hpp"

#include <bit>
#include <utility>

namespace maxflat {
namespace {

/// At least, since they are a power of two frames apart.
constexpr double knots_per_second = 2750;

/// A span ends midway between its last two knots.
constexpr double knots_ahead = 1.5;

} // namespace

void Shape::choose(const Settings& switches) noexcept {
    switches_ = switches;
    redesigned_for_ = recipe_of(switches).match ? ControlSet{ControlId::frequency} : ControlSet{};
    for (const ControlId id : {ControlId::resonance, ControlId::width, ControlId::gain,
                               ControlId::ripple, ControlId::rejection}) {
        if (is_relevant(id, switches)) {
            redesigned_for_.add(id);
        }
    }
}

void Shape::start(const Course& course) noexcept {
    const double rate_hz = course.glides.rate_hz();
    knot_frames_ = std::bit_floor(static_cast<std::size_t>(rate_hz / knots_per_second));
    max_cutoff_ratio_ =
        std::exp2(top_frequency_octaves_per_second * static_cast<double>(knot_frames_) / rate_hz);
    octaves_ = course.octaves();
    cutoff_hz_ = course.cutoff_hz(0, octaves_);
    const Recipe recipe = recipe_of(switches_, [&](ControlId id) {
        return id == ControlId::frequency ? cutoff_hz_ : course.glides.ahead(id, 0);
    });
    Cascade cascade;
    design(recipe, rate_hz, cascade);
    knots_.start(cascade);
    recipes_ = recipe.map([](double value) {
        Values values;
        values.fill(value);
        return values;
    });
    knots_to_rest_ = reshapes(course) ? Knots::kept : 0;
}

void Shape::follow(const Kernel& kernel, const Glides& glides, ControlId id,
                   Values& values) noexcept {
    if (!redesigned_for_.has(id)) {
        return;
    }
    if (!glides.moving().has(id)) {
        values.fill(glides.target(id));
        return;
    }
    const bool is_logarithmic = control(id).scale == Scale::logarithmic;
    const Path path = glides.path(id, is_logarithmic ? Path::Law::exponential : Path::Law::linear,
                                  glides.target(id));
    const auto before =
        static_cast<std::size_t>((knots_ahead - 1) * static_cast<double>(knot_frames_));
    kernel.trace(path.thinned(frames_to_knot_ + before, knot_frames_), traced_, values.size());
    std::copy_n(traced_.data(), values.size(), values.begin());
}

/// The envelope cannot be known ahead, so the sweep is taken to go on as it has. Returns whether it
/// has moved.
bool Shape::modulate(const Course& course, std::span<double> cutoffs_hz) noexcept {
    if (course.sweep == nullptr && octaves_ == 0) {
        return false;
    }
    for (std::size_t i = 0; i < cutoffs_hz.size(); ++i) {
        const std::size_t frame = frames_to_knot_ + i * knot_frames_;
        const double before =
            std::exchange(octaves_, course.sweep != nullptr ? course.sweep->octaves()[frame] : 0);
        cutoffs_hz[i] = modulated(cutoffs_hz[i], octaves_ + knots_ahead * (octaves_ - before));
    }
    return true;
}

/// The glides keep to the top speed by themselves, but modulation does not. Returns whether it had
/// to be held back.
bool Shape::restrain(std::span<double> cutoffs_hz, double centre_hz) noexcept {
    bool lags = false;
    for (double& each : cutoffs_hz) {
        if (each > cutoff_hz_ * max_cutoff_ratio_ || each * max_cutoff_ratio_ < cutoff_hz_) {
            // Slower on the way out, or a fast square would stay at whichever end it started from.
            const bool rises = each > cutoff_hz_;
            const double outwards = (rises ? 1 : -1) * std::log2(cutoff_hz_ / centre_hz);
            const double share = std::clamp(1 - outwards, 0.5, 1.0);
            each = cutoff_hz_ * std::pow(max_cutoff_ratio_, rises ? share : -share);
            lags = true;
        }
        cutoff_hz_ = each;
    }
    return lags;
}

bool Shape::add_knots(const Kernel& kernel, const Course& course, std::size_t frames) noexcept {
    knots_.rewind();
    const std::size_t count =
        (frames + knot_frames_ - 1 - frames_to_knot_) >> std::countr_zero(knot_frames_);
    if (count == 0) {
        return false;
    }
    const Glides& glides = course.glides;
    follow(kernel, glides, ControlId::frequency, recipes_.frequency_hz);
    follow(kernel, glides, ControlId::resonance, recipes_.resonance_db);
    follow(kernel, glides, ControlId::width, recipes_.width_octaves);
    follow(kernel, glides, ControlId::gain, recipes_.gain_db);
    follow(kernel, glides, ControlId::ripple, recipes_.ripple_db);
    follow(kernel, glides, ControlId::rejection, recipes_.rejection_db);
    bool moves = reshapes(course);
    if (is_matched()) {
        moves |= modulate(course, {recipes_.frequency_hz.data(), count});
        moves |=
            restrain({recipes_.frequency_hz.data(), count}, glides.target(ControlId::frequency));
    }
    knots_to_rest_ = moves ? Knots::kept : knots_to_rest_ - std::min(count, knots_to_rest_);
    kernel.redesign(recipes_, count, glides.rate_hz(), knots_);
    knots_.newest += count;
    return is_matched() && kernel.first_trade(knots_, count) < count;
}

} // namespace maxflat
