#include "core/engines/recursive/redesigner.hpp"

#include "core/controls/relevance.hpp"
#include "core/design/design.hpp"

#include <bit>
#include <utility>

namespace maxflat {
namespace {

/// At least, since they are a power of two frames apart.
constexpr double knots_per_second = 2750;

/// A span ends midway between its last two knots.
constexpr double knots_ahead = 1.5;

} // namespace

void Redesigner::choose(const Settings& switches) noexcept {
    switches_ = switches;
    redesigned_for_ = spec_of(switches).match ? ControlSet{ControlId::frequency} : ControlSet{};
    for (const ControlId id : {ControlId::resonance, ControlId::width, ControlId::gain,
                               ControlId::ripple, ControlId::rejection}) {
        if (is_relevant(id, switches)) {
            redesigned_for_.add(id);
        }
    }
}

void Redesigner::start(const ChannelControls& channel) noexcept {
    const double rate_hz = channel.glides.rate_hz();
    knot_frames_ = std::bit_floor(static_cast<std::size_t>(rate_hz / knots_per_second));
    max_cutoff_ratio_ =
        std::exp2(top_frequency_octaves_per_second * static_cast<double>(knot_frames_) / rate_hz);
    octaves_ = channel.octaves();
    cutoff_hz_ = channel.cutoff_hz(0, octaves_);
    const FilterSpec spec = spec_of(switches_, [&](ControlId id) {
        return id == ControlId::frequency ? cutoff_hz_ : channel.glides.ahead(id, 0);
    });
    Cascade cascade;
    design(spec, rate_hz, cascade);
    knots_.start(cascade);
    specs_ = spec.map([](double value) {
        Values values;
        values.fill(value);
        return values;
    });
    knots_to_rest_ = needs_new_knots(channel) ? Knots::kept : 0;
}

void Redesigner::fill_values(const Kernel& kernel, const Glides& glides, ControlId id,
                             Signal& scratch, Values& values) noexcept {
    if (!redesigned_for_.has(id)) {
        return;
    }
    if (!glides.moving().has(id)) {
        values.fill(glides.target(id));
        return;
    }
    const bool is_logarithmic = control(id).scale == Scale::logarithmic;
    const GlidePath path =
        glides.path(id, is_logarithmic ? GlidePath::Law::exponential : GlidePath::Law::linear,
                    glides.target(id));
    const auto before =
        static_cast<std::size_t>((knots_ahead - 1) * static_cast<double>(knot_frames_));
    kernel.fill_glide(path.thinned(frames_to_knot_ + before, knot_frames_), scratch, values.size());
    std::copy_n(scratch.data(), values.size(), values.begin());
}

/// The envelope cannot be known ahead, so the sweep is taken to go on as it has. Returns whether it
/// has moved.
bool Redesigner::modulate(const ChannelControls& channel, std::span<double> cutoffs_hz) noexcept {
    if (channel.sweep == nullptr && octaves_ == 0) {
        return false;
    }
    for (std::size_t i = 0; i < cutoffs_hz.size(); ++i) {
        const std::size_t frame = frames_to_knot_ + i * knot_frames_;
        const double before =
            std::exchange(octaves_, channel.sweep != nullptr ? channel.sweep->octaves()[frame] : 0);
        cutoffs_hz[i] = modulated(cutoffs_hz[i], octaves_ + knots_ahead * (octaves_ - before));
    }
    return true;
}

/// The glides keep to the top speed by themselves, but modulation does not. Returns whether it had
/// to be held back.
bool Redesigner::limit_speed(std::span<double> cutoffs_hz, double centre_hz) noexcept {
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

bool Redesigner::add_knots(const Kernel& kernel, const ChannelControls& channel, Signal& scratch,
                           std::size_t frames) noexcept {
    knots_.rewind();
    const std::size_t count =
        (frames + knot_frames_ - 1 - frames_to_knot_) >> std::countr_zero(knot_frames_);
    if (count == 0) {
        return false;
    }
    const Glides& glides = channel.glides;
    fill_values(kernel, glides, ControlId::frequency, scratch, specs_.frequency_hz);
    fill_values(kernel, glides, ControlId::resonance, scratch, specs_.resonance_db);
    fill_values(kernel, glides, ControlId::width, scratch, specs_.width_octaves);
    fill_values(kernel, glides, ControlId::gain, scratch, specs_.gain_db);
    fill_values(kernel, glides, ControlId::ripple, scratch, specs_.ripple_db);
    fill_values(kernel, glides, ControlId::rejection, scratch, specs_.rejection_db);
    bool moves = needs_new_knots(channel);
    if (is_matched()) {
        moves |= modulate(channel, {specs_.frequency_hz.data(), count});
        moves |=
            limit_speed({specs_.frequency_hz.data(), count}, glides.target(ControlId::frequency));
    }
    knots_to_rest_ = moves ? Knots::kept : knots_to_rest_ - std::min(count, knots_to_rest_);
    kernel.redesign(specs_, count, glides.rate_hz(), knots_);
    knots_.newest += count;
    return is_matched() && kernel.first_root_swap(knots_, count) < count;
}

} // namespace maxflat
