#include "core/recursive/sections.hpp"

#include "core/design/design.hpp"
#include "core/recursive/untangle.hpp"
#include "core/relevance.hpp"

namespace maxflat {
namespace {

constexpr double knots_per_second = 3000;

/// Sections that undo each other's gain only do so at the knots, and only once their states have
/// caught up. Any faster than this, and a steep band-stop or matched filter could burst by 40 dB.
constexpr double max_width_step = 1.0 / 16;    // octaves a knot
constexpr double max_frequency_step = 1.0 / 8; // with `match`

/// Moves `frequency` and `width` no further from `last` than that. Returns whether it had to.
bool restrain(Recipe& next, const Recipe& last, GlideSet which) noexcept {
    const Recipe asked = next;
    if ((which & bit_of(ControlId::frequency)) != 0) {
        const double ratio = std::exp2(max_frequency_step);
        next.frequency_hz =
            std::clamp(next.frequency_hz, last.frequency_hz / ratio, last.frequency_hz * ratio);
    }
    if ((which & bit_of(ControlId::width)) != 0) {
        next.width_octaves = std::clamp(next.width_octaves, last.width_octaves - max_width_step,
                                        last.width_octaves + max_width_step);
    }
    return next.frequency_hz != asked.frequency_hz || next.width_octaves != asked.width_octaves;
}

} // namespace

Sections::Sections(const Kernel& kernel, std::size_t channels)
    : kernel_(kernel), states_(channels) {}

Recipe Sections::recipe_ahead(const Glides& glides, double frames) const noexcept {
    return recipe_of(switches_, [&](ControlId id) {
        return (redesigned_for_ & bit_of(id)) != 0 ? glides.ahead(id, frames) : glides.target(id);
    });
}

double Sections::settled_tuning(const Glides& glides) const noexcept {
    return recipe_.match ? 1 : glides.target(prewarped_frequency);
}

bool Sections::retunes(const Glides& glides) const noexcept {
    return !recipe_.match && (glides.moving() & bit_of(prewarped_frequency)) != 0;
}

void Sections::start(const Settings& settings, const Glides& glides, double rate_hz) noexcept {
    switches_ = settings;
    rate_hz_ = rate_hz;
    knot_frames_ = static_cast<std::size_t>(std::ceil(rate_hz / knots_per_second));
    redesigned_for_ = recipe_of(settings).match ? bit_of(ControlId::frequency) : 0;
    for (const ControlId id : {ControlId::resonance, ControlId::width, ControlId::gain,
                               ControlId::ripple, ControlId::rejection}) {
        redesigned_for_ |= is_relevant(id, settings) ? bit_of(id) : 0;
    }
    recipe_ = recipe_ahead(glides, 0);
    design(recipe_, rate_hz, knot(0));
    knot(1) = knot(2) = knot(0);
    knots_to_rest_ = (glides.moving() & redesigned_for_) != 0 ? 3 : 0;
    is_at_rest_ = false;
    std::fill(states_.begin(), states_.end(), State{});
}

void Sections::add_knot(const Glides& glides) noexcept {
    // A spline's piece ends midway between its last two knots.
    Recipe next = recipe_ahead(glides, 1.5 * static_cast<double>(knot_frames_));
    const bool lags = restrain(next, recipe_, redesigned_for_);
    knots_to_rest_ = lags || (glides.moving() & redesigned_for_) != 0 ? 3 : knots_to_rest_ - 1;
    recipe_ = next;
    newest_ = (newest_ + 1) % 3;
    design(recipe_, rate_hz_, knot(0));
    if (recipe_.match) {
        untangle(knot(2), knot(1), knot(0), states_);
    }
}

std::size_t Sections::plan(const Glides& glides, std::uint64_t clock, std::size_t frames) noexcept {
    const bool reshapes = (glides.moving() & redesigned_for_) != 0;
    if (reshapes || knots_to_rest_ > 0) {
        // Knots stand on the clock, not on the blocks.
        const std::size_t phase = clock % knot_frames_;
        if (phase == 0) {
            add_knot(glides);
        }
        frames = std::min(frames, knot_frames_ - phase);
        motion_.step = 1 / static_cast<double>(knot_frames_);
        motion_.position = static_cast<double>(phase + 1) * motion_.step;
    }
    const bool morphs = knots_to_rest_ > 0;
    motion_.knots = {&knot(morphs ? 2 : 0), &knot(morphs ? 1 : 0), &knot(0)};
    const bool rests = !reshapes && !morphs && !retunes(glides);
    if (rests && !is_at_rest_) {
        form_.build(knot(0), settled_tuning(glides), kernel_.block_length);
    }
    is_at_rest_ = rests;
    return frames;
}

void Sections::tune(const Glides& glides, std::size_t frames) noexcept {
    if (is_at_rest_) {
        return;
    }
    const double settled = settled_tuning(glides);
    const bool glides_on = retunes(glides);
    if (glides_on) {
        kernel_.trace(glides.path(prewarped_frequency, Path::Law::exponential, settled), tuning_,
                      frames + 1);
        kernel_.average(tuning_, stride_, frames);
        std::fill_n(stride_.data() + frames, Signal::margin, 0.0);
    } else {
        std::fill_n(tuning_.data(), frames, settled);
    }
    std::fill_n(tuning_.data() + frames, Signal::margin, 0.0);
    motion_.tuning = &tuning_;
    motion_.stride = glides_on ? &stride_ : &tuning_;
}

void Sections::run(std::size_t first, std::span<Channel> channels, std::size_t frames) noexcept {
    for (Channel& channel : channels) {
        channel.state = &states_[first++];
        if (is_at_rest_) {
            kernel_.rest(form_, channel, frames);
        }
    }
    if (!is_at_rest_) {
        kernel_.move(motion_, channels.data(), channels.size(), frames);
    }
}

} // namespace maxflat
