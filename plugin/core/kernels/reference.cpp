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

void trace(const Path& path, Signal& output, std::size_t frames) noexcept {
    for (std::size_t i = 0; i < frames; ++i) {
        const auto n = static_cast<double>(i + 1);
        const double distance = (path.c0 + path.c1 * n + path.c2 * n * n) * std::pow(path.decay, n);
        output[i] =
            path.law == Path::Law::linear ? path.end + distance : path.end * std::exp(distance);
    }
}

void average(const Signal& input, Signal& output, std::size_t frames) noexcept {
    for (std::size_t i = 0; i < frames; ++i) {
        output[i] = (input[i] + input[i + 1]) / 2;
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

void rest(const BlockForm& form, const Channel& channel, std::size_t frames) noexcept {
    for (std::size_t i = 0; i < frames; ++i) {
        (*channel.output)[i] = step(form, *channel.state, (*channel.input)[i]);
    }
    flush(*channel.state);
}

void rest_floats(const BlockForm& form, State& state, const Gains& gains, const float* input,
                 float* output, std::size_t frames) noexcept {
    for (std::size_t i = 0; i < frames; ++i) {
        const double dry = widened(input[i]);
        output[i] = narrowed(gains.mixed(step(form, state, dry), dry));
    }
    flush(state);
}

Section section_at(const Motion& motion, std::size_t index, std::size_t frame) noexcept {
    const double t = motion.position + motion.step * static_cast<double>(frame);
    const auto spline = [&](Cascade::Field Cascade::*field) {
        const auto& [first, second, third] = motion.knots;
        return (first->*field)[index] * (1 - t) * (1 - t) / 2 +
               (second->*field)[index] * (0.5 + t * (1 - t)) + (third->*field)[index] * t * t / 2;
    };
    return {spline(&Cascade::g) * (*motion.tuning)[frame], spline(&Cascade::k),
            spline(&Cascade::high), spline(&Cascade::band), spline(&Cascade::low)};
}

void move(const Motion& motion, const Channel* channels, std::size_t count,
          std::size_t frames) noexcept {
    for (const Channel& channel : std::span(channels, count)) {
        for (std::size_t frame = 0; frame < frames; ++frame) {
            double sample = (*channel.input)[frame];
            for (std::size_t i = 0; i < motion.knots[0]->size; ++i) {
                const Recurrence section(section_at(motion, i, frame));
                double* state = &channel.state->values[2 * i];
                std::array next{state[0], state[1]};
                sample = section.step(next.data(), sample);
                const double share = (*motion.stride)[frame] / (*motion.tuning)[frame];
                state[0] += share * (next[0] - state[0]);
                state[1] += share * (next[1] - state[1]);
            }
            (*channel.output)[frame] = sample;
        }
        flush(*channel.state);
    }
}

} // namespace

const Kernel& reference_kernel() noexcept {
    static constexpr Kernel kernel{"reference", 1,    widen,       narrow, trace,
                                   average,     rest, rest_floats, move};
    return kernel;
}

} // namespace maxflat
