#include "core/design/design.hpp"
#include "core/design/root_swap.hpp"
#include "core/kernels/kernel.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat {
namespace {

double widened(float sample) noexcept {
    return std::abs(sample) <= max_input ? sample : 0;
}

float narrowed(double sample) noexcept {
    const auto rounded = static_cast<float>(sample);
    return std::abs(rounded) >= min_output ? rounded : 0;
}

void flush(State& state) noexcept {
    for (double& value : state.values) {
        value = std::abs(value) >= min_state ? value : 0;
    }
}

void widen(const float* input, Signal& output, std::size_t frames) noexcept {
    std::transform(input, input + frames, output.data(), widened);
}

void narrow(const Signal& input, float* output, std::size_t frames) noexcept {
    std::transform(input.data(), input.data() + frames, output, narrowed);
}

void fill_glide(const GlidePath& path, Signal& output, std::size_t frames) noexcept {
    for (std::size_t i = 0; i < frames; ++i) {
        const auto n = static_cast<double>(i + 1);
        const double distance = (path.c0 + path.c1 * n + path.c2 * n * n) * std::pow(path.decay, n);
        output[i] = path.law == GlidePath::Law::linear ? path.end + distance
                                                       : path.end * std::exp(distance);
    }
}

double step(const BlockForm& form, State& state, double sample) noexcept {
    double* integrators = state.values.data();
    for (const BlockGroup& group : std::span(form.groups.data(), form.size)) {
        for (const Recurrence& section : std::span(group.sections.data(), group.size)) {
            sample = section.step(integrators, sample);
            integrators += 2;
        }
    }
    return sample;
}

void rest(const BlockForm& form, const Channel* channels, std::size_t count,
          std::size_t frames) noexcept {
    for (const Channel& channel : std::span(channels, count)) {
        for (std::size_t i = 0; i < frames; ++i) {
            (*channel.output)[i] = step(form, *channel.state, (*channel.input)[i]);
        }
        flush(*channel.state);
    }
}

void rest_floats(const BlockForm& form, State& state, Gains gains, const float* input,
                 float* record, float* output, std::size_t frames) noexcept {
    std::copy_n(input, frames, record);
    for (std::size_t i = 0; i < frames; ++i) {
        const double dry = widened(input[i]);
        output[i] = narrowed(gains.mixed(step(form, state, dry), dry));
    }
    flush(state);
}

/// Before its tuning.
Section section_at(const Motion& motion, std::size_t index, std::size_t frame) noexcept {
    const Knots& knots = *motion.knots;
    if (!motion.is_interpolated()) {
        return knots.at(index, knots.newest);
    }
    const std::size_t span = (motion.position + frame) / motion.knot_frames;
    const double t = static_cast<double>((motion.position + frame) % motion.knot_frames + 1) /
                     static_cast<double>(motion.knot_frames);
    const auto spline = [&](const Knots::Track& track) {
        return track[span] * (1 - t) * (1 - t) / 2 + track[span + 1] * (0.5 + t * (1 - t)) +
               track[span + 2] * t * t / 2;
    };
    const auto& [g, k, high, band, low] = knots.sections[index];
    return {spline(g), spline(k), spline(high), spline(band), spline(low)};
}

double tuning_at(const Motion& motion, std::size_t frame) noexcept {
    return motion.tunings != nullptr ? (*motion.tunings)[frame] : motion.tuning;
}

void move(const Motion& motion, const Channel* channels, std::size_t count,
          std::size_t frames) noexcept {
    for (const Channel& channel : std::span(channels, count)) {
        for (std::size_t frame = 0; frame < frames; ++frame) {
            const double tuning = tuning_at(motion, frame);
            const double share = (tuning + tuning_at(motion, frame + 1)) / (2 * tuning);
            double sample = (*channel.input)[frame];
            for (std::size_t i = 0; i < motion.knots->size; ++i) {
                Section section = section_at(motion, i, frame);
                section.g *= tuning;
                double* state = &channel.state->values[2 * i];
                std::array next{state[0], state[1]};
                sample = Recurrence(section).step(next.data(), sample);
                state[0] += share * (next[0] - state[0]);
                state[1] += share * (next[1] - state[1]);
            }
            (*channel.output)[frame] = sample;
        }
        flush(*channel.state);
    }
}

void redesign(const KnotSpecs& specs, std::size_t count, double rate_hz, Knots& knots) noexcept {
    for (std::size_t knot = 0; knot < count; ++knot) {
        Cascade cascade;
        design(specs.map([=](const auto& all) { return all[knot]; }), rate_hz, cascade);
        for (std::size_t i = 0; i < cascade.size; ++i) {
            knots.put(i, Knots::kept + knot, cascade[i]);
        }
    }
}

std::size_t first_root_swap(const Knots& knots, std::size_t count) noexcept {
    for (std::size_t knot = 0; knot < count; ++knot) {
        for (std::size_t i = 0; i < knots.size; i += 2) {
            if (root_swap::has_happened(knots, i, Knots::kept + knot, root_swap::Side::poles) ||
                root_swap::has_happened(knots, i, Knots::kept + knot, root_swap::Side::zeros)) {
                return knot;
            }
        }
    }
    return count;
}

} // namespace

const Kernel& reference_kernel() noexcept {
    static constexpr Kernel kernel{"reference", 1,           widen, narrow,   fill_glide,
                                   rest,        rest_floats, move,  redesign, first_root_swap};
    return kernel;
}

} // namespace maxflat
