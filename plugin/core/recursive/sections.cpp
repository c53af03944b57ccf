#include "core/recursive/sections.hpp"

#include "core/design/design.hpp"
#include "core/recursive/memory.hpp"
#include "core/recursive/untangle.hpp"
#include "core/relevance.hpp"

#include <utility>

namespace maxflat {
namespace {

constexpr double knots_per_second = 3000;

/// A spline's piece ends midway between its last two knots.
constexpr double knots_ahead = 1.5;

/// The glides keep to the top speed by themselves, but modulation does not. Returns whether it had
/// to be held back.
bool restrain(double& cutoff_hz, double last_hz) noexcept {
    const double ratio = std::exp2(top_frequency_octaves_per_second / knots_per_second);
    const double held = std::clamp(cutoff_hz, last_hz / ratio, last_hz * ratio);
    return std::exchange(cutoff_hz, held) != held;
}

} // namespace

Sections::Sections(const Kernels& kernels, std::size_t channels)
    : kernels_(kernels), states_(channels) {}

Recipe Sections::recipe_ahead(const Course& course, double frames, double octaves) const noexcept {
    return recipe_of(switches_, [&](ControlId id) {
        if (!redesigned_for_.has(id)) {
            return course.glides.target(id);
        }
        return id == ControlId::frequency ? course.cutoff_hz(frames, octaves)
                                          : course.glides.ahead(id, frames);
    });
}

void Sections::choose(const Settings& switches) noexcept {
    switches_ = switches;
    redesigned_for_ = recipe_of(switches).match ? ControlSet{ControlId::frequency} : ControlSet{};
    for (const ControlId id : {ControlId::resonance, ControlId::width, ControlId::gain,
                               ControlId::ripple, ControlId::rejection}) {
        if (is_relevant(id, switches)) {
            redesigned_for_.add(id);
        }
    }
}

void Sections::start(const Course& course) noexcept {
    const double rate_hz = course.glides.rate_hz();
    knot_frames_ = static_cast<std::size_t>(std::ceil(rate_hz / knots_per_second));
    octaves_ = course.octaves();
    recipe_ = recipe_ahead(course, 0, octaves_);
    design(recipe_, rate_hz, knot(0));
    knot(1) = knot(2) = knot(0);
    knots_to_rest_ = reshapes(course) ? 3 : 0;
    is_at_rest_ = false;
    std::fill(states_.begin(), states_.end(), State{});
}

void Sections::split_from(const Sections& both) noexcept {
    knots_ = both.knots_;
    recipe_ = both.recipe_;
    octaves_ = both.octaves_;
    knot_frames_ = both.knot_frames_;
    newest_ = both.newest_;
    knots_to_rest_ = both.knots_to_rest_;
    is_at_rest_ = false;
    states_[0] = both.states_[1];
}

bool Sections::rejoin(Sections& both) const noexcept {
    for (std::size_t age = 0; age < knots_.size(); ++age) {
        if (std::abs(knot(age).g[0] / both.knot(age).g[0] - 1) > 1e-9) {
            return false;
        }
    }
    both.states_[1] = states_[0];
    return true;
}

void Sections::add_knot(const Course& course) noexcept {
    // The envelope cannot be known ahead, so the sweep is taken to go on as it has.
    const double before = std::exchange(octaves_, recipe_.match ? course.octaves() : 0);
    Recipe next = recipe_ahead(course, knots_ahead * static_cast<double>(knot_frames_),
                               octaves_ + knots_ahead * (octaves_ - before));
    const bool lags = next.match && restrain(next.frequency_hz, recipe_.frequency_hz);
    knots_to_rest_ = lags || reshapes(course) || before != octaves_ ? 3 : knots_to_rest_ - 1;
    recipe_ = next;
    newest_ = (newest_ + 1) % 3;
    design(recipe_, course.glides.rate_hz(), knot(0));
    if (recipe_.match) {
        untangle(knot(2), knot(1), knot(0), states_);
    }
}

std::size_t Sections::plan(const Course& course, std::uint64_t clock, std::size_t frames) noexcept {
    if (reshapes(course) || knots_to_rest_ > 0) {
        // Knots stand on the clock, not on the blocks.
        const std::size_t phase = clock % knot_frames_;
        if (phase == 0) {
            add_knot(course);
        }
        frames = std::min(frames, knot_frames_ - phase);
        motion_.step = 1 / static_cast<double>(knot_frames_);
        motion_.position = static_cast<double>(phase + 1) * motion_.step;
    }
    const bool morphs = knots_to_rest_ > 0;
    motion_.knots = {&knot(morphs ? 2 : 0), &knot(morphs ? 1 : 0), &knot(0)};
    if (reshapes(course) || morphs || retunes(course)) {
        is_at_rest_ = false;
    } else {
        freeze(course);
    }
    return frames;
}

void Sections::freeze(const Course& course) noexcept {
    if (!is_at_rest_) {
        form_.build(knot(0), tuning_now(course), kernels_.filter->block_length);
        is_at_rest_ = true;
    }
}

double Sections::memory_frames(const Course& course) const noexcept {
    return maxflat::memory_frames(knot(0), tuning_now(course));
}

void Sections::tune(const Course& course, std::size_t frames) noexcept {
    if (is_at_rest_) {
        return;
    }
    const bool moves = retunes(course);
    if (moves) {
        tuning_.trace(kernels_, course, tunings_, frames);
        kernels_.filter->average(tunings_, stride_, frames);
        std::fill_n(stride_.data() + frames, Signal::margin, 0.0);
    } else {
        std::fill_n(tunings_.data(), frames, tuning_now(course));
    }
    std::fill_n(tunings_.data() + frames, Signal::margin, 0.0);
    motion_.tuning = &tunings_;
    motion_.stride = moves ? &stride_ : &tunings_;
}

void Sections::run(std::size_t first, std::span<Channel> channels, std::size_t frames) noexcept {
    for (Channel& channel : channels) {
        channel.state = &states_[first++];
        if (is_at_rest_) {
            kernels_.filter->rest(form_, channel, frames);
        }
    }
    if (!is_at_rest_) {
        kernels_.filter->move(motion_, channels.data(), channels.size(), frames);
    }
}

} // namespace maxflat
