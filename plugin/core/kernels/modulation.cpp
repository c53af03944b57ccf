// Built once for each instruction set, which MAXFLAT_KERNEL names. Time runs across the lanes.
#include "core/kernels/modulation.hpp"
#include "core/kernels/glide_path.hpp"
#include "core/kernels/simd.hpp"

#include <numbers>

namespace maxflat::MAXFLAT_KERNEL {
namespace {

/// Through 0, 1, 0, -1 at the quarters, for x from -16 up.
Vector triangle(Vector x) noexcept {
    // Truncation, since the host's rounding mode may be any.
    const Vector turns = x + 16.25;
    const auto whole = __builtin_convertvector(turns, VectorOf<std::int32_t, width>::Type);
    return 1 - 4 * magnitude(turns - __builtin_convertvector(whole, Vector) - 0.5);
}

/// sin(pi t / 2), by the series: within 1e-9 for t from -1 to 1.
Vector quarter_sine(Vector t) noexcept {
    static constexpr auto series = [] {
        constexpr double angle = std::numbers::pi / 2;
        std::array<double, 7> terms{angle};
        for (std::size_t n = 1; n < terms.size(); ++n) {
            terms[n] = -terms[n - 1] * angle * angle / static_cast<double>(2 * n * (2 * n + 1));
        }
        return terms;
    }();
    const Vector square = t * t;
    auto sum = splat<Vector>(series.back());
    unrolled<series.size() - 1>(
        [&](auto i) { sum = sum * square + series[series.size() - 2 - i]; });
    return sum * t;
}

template <class Form>
void draw_as(Wave wave, double* output, std::size_t frames, Form form) noexcept {
    auto n = generate<Vector>([](std::size_t lane) { return static_cast<double>(lane); });
    for (std::size_t i = 0; i < frames; i += width) {
        Vector x = wave.start + wave.step * n;
        if (wave.shift != nullptr) {
            x += load<Vector>(wave.shift + i);
        }
        store(output + i, wave.offset + wave.scale * form(x));
        n += static_cast<double>(width);
    }
}

Vector sine(Vector x) noexcept {
    return quarter_sine(triangle(x));
}

constexpr std::size_t row_length = 16;
static_assert(max_frames <= row_length * row_length);

/// The sines and cosines of start + step i cycles.
struct Turns {
    Turns(double start, double step, std::size_t count) noexcept {
        draw_as({Wave::Form::sine, 0, 1, start, step}, sines.data(), count, sine);
        draw_as({Wave::Form::sine, 0, 1, start + 0.25, step}, cosines.data(), count, sine);
    }

    std::array<double, row_length> sines;
    std::array<double, row_length> cosines;
};

/// A sine with no shift, by sin(a + b) = sin a cos b + cos a sin b: a is where a row of samples
/// starts, and b the place in the row.
void draw_sine_in_rows(const Wave& wave, double* output, std::size_t frames) noexcept {
    const std::size_t rows = (frames + row_length - 1) / row_length;
    const Turns starts(wave.start, wave.step * row_length, rows);
    const Turns places(0, wave.step, row_length);
    const double offset = wave.offset;
    const double scale = wave.scale;
    for (std::size_t row = 0; row < rows; ++row) {
        unrolled<row_length / width>([&](auto v) {
            store(output + row * row_length + v * width,
                  offset + starts.sines[row] * (scale * load<Vector>(&places.cosines[v * width])) +
                      starts.cosines[row] * (scale * load<Vector>(&places.sines[v * width])));
        });
    }
}

[[gnu::flatten]] void draw(const Wave& wave, double* output, std::size_t frames) noexcept {
    switch (wave.form) {
    case Wave::Form::line:
        return draw_as(wave, output, frames, [](Vector x) { return x; });
    case Wave::Form::sine:
        return wave.shift == nullptr && frames > 4 * row_length
                   ? draw_sine_in_rows(wave, output, frames)
                   : draw_as(wave, output, frames, sine);
    case Wave::Form::ease:
        return draw_as(wave, output, frames, [](Vector x) { return quarter_sine(2 * x - 1); });
    }
}

struct Fraction {
    Vector above;
    Vector below;
};

/// Lambert's continued fraction, to its seventh term: it is the tangent of an angle within 4e-9.
Fraction tangent(Vector x) noexcept {
    const Vector y = x * x;
    return {x * (135135 + y * (-17325 + y * (378 - y))),
            135135 + y * (-62370 + y * (3150 - 28 * y))};
}

/// Two vectors share a division, which on Intel's processors takes longer than all the rest.
void take_tangents(double* angles, std::size_t frames) noexcept {
    std::size_t i = 0;
    for (; i + width < frames; i += 2 * width) {
        const Fraction first = tangent(load<Vector>(angles + i));
        const Fraction second = tangent(load<Vector>(angles + i + width));
        const Vector shared = 1 / (first.below * second.below);
        store(angles + i, first.above * second.below * shared);
        store(angles + i + width, second.above * first.below * shared);
    }
    if (i < frames) {
        const Fraction last = tangent(load<Vector>(angles + i));
        store(angles + i, last.above / last.below);
    }
}

[[gnu::flatten]] void tune(const Warp& warp, const double* octaves, double* output,
                           std::size_t frames) noexcept {
    const double angle = warp.angle;
    const auto lowest = splat<Vector>(warp.lowest_octaves);
    const auto highest = splat<Vector>(warp.highest_octaves);
    // Two passes, since the processor overlaps short chains better than one long one.
    for (std::size_t i = 0; i < frames; i += width) {
        auto held = load<Vector>(octaves + i);
        held = held > lowest ? held : lowest;
        held = held < highest ? held : highest;
        store(output + i, angle * exponential<Base::two>(held));
    }
    take_tangents(output, frames);
}

void limit(double factor, double* values, std::size_t frames) noexcept {
    const auto one = splat<Vector>(1);
    for (std::size_t i = 0; i < frames; i += width) {
        const Vector scaled = factor * load<Vector>(values + i);
        store(values + i, scaled < one ? scaled : one);
    }
}

void scale(double factor, const double* values, double* output, std::size_t frames) noexcept {
    for (std::size_t i = 0; i < frames; i += width) {
        store(output + i, factor * load<Vector>(values + i));
    }
}

void add(double factor, const double* values, double* sum, std::size_t frames) noexcept {
    for (std::size_t i = 0; i < frames; i += width) {
        store(sum + i, load<Vector>(sum + i) + factor * load<Vector>(values + i));
    }
}

template <class V>
V larger_valid(V largest, V size) noexcept {
    const V valid = size <= max_input ? size : V{};
    return valid > largest ? valid : largest;
}

[[gnu::flatten]] float peak(const float* input, std::size_t frames) noexcept {
    constexpr std::size_t lanes = lanes_of<Floats>;
    if (frames < lanes) {
        float largest = 0;
        for (std::size_t i = 0; i < frames; ++i) {
            largest = larger_valid(largest, __builtin_fabsf(input[i]));
        }
        return largest;
    }
    Floats largest = larger_valid(Floats{}, magnitude(load<Floats>(input + frames - lanes)));
    for (std::size_t i = 0; i + lanes < frames; i += lanes) {
        largest = larger_valid(largest, magnitude(load<Floats>(input + i)));
    }
    return highest(largest);
}

} // namespace

extern const ModulationKernel modulation_kernel;
constinit const ModulationKernel modulation_kernel{draw, tune, limit, scale, add, peak};

} // namespace maxflat::MAXFLAT_KERNEL
