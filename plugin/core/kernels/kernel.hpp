// The interface of the recursive filter's inner loops, its kernel. One source is built for each
// instruction set, beside a plain reference. Nothing relies on the processor's flush-to-zero mode,
// so the host's is never touched.
#pragma once

#include "core/controls/limits.hpp"
#include "core/design/gains.hpp"
#include "core/kernels/block_form.hpp"
#include "core/kernels/knots.hpp"

#include <algorithm>
#include <span>
#include <string_view>

namespace maxflat {

/// The most that a kernel takes in one call.
inline constexpr std::size_t max_frames = 256;

/// The most samples that one lane takes at a time while the sections move.
inline constexpr std::size_t max_segment = 32;

/// A state under this becomes 0 after each call. It is far below min_output, so that whatever
/// rounding leaves just above it is never heard.
inline constexpr double min_state = 1e-60;

/// A piece of one channel in doubles, with room on both sides, which a kernel may read and scribble
/// on.
class Signal {
public:
    static constexpr std::size_t margin = max_segment + max_lanes;

    [[nodiscard]] double* data() noexcept { return &values_[margin]; }
    [[nodiscard]] const double* data() const noexcept { return &values_[margin]; }
    [[nodiscard]] double& operator[](std::size_t i) noexcept { return data()[i]; }
    [[nodiscard]] double operator[](std::size_t i) const noexcept { return data()[i]; }

private:
    alignas(64) std::array<double, max_frames + 2 * margin> values_{};
};

/// A gliding value. At its n-th sample, from 1, it lies (c0 + c1 n + c2 n^2) decay^n from its end.
struct GlidePath {
    enum class Law : std::uint8_t {
        linear,      ///< end + distance
        exponential, ///< end exp(distance)
    };

    Law law;
    double end;
    double c0 = 0;
    double c1 = 0;
    double c2 = 0;
    double decay = 0;

    /// With the distances of another that has the same decay added to its own.
    [[nodiscard]] GlidePath plus(const GlidePath& other) const noexcept {
        return {law, end, c0 + other.c0, c1 + other.c1, c2 + other.c2, decay};
    }

    /// The path whose samples are this one's `before + spacing`, `before + 2 spacing` and so on.
    [[nodiscard]] GlidePath thinned(std::size_t before, std::size_t spacing) const noexcept {
        const auto [n, step] =
            std::array{static_cast<double>(before), static_cast<double>(spacing)};
        const double left = decayed(before);
        return {law,
                end,
                (c0 + n * (c1 + n * c2)) * left,
                (c1 + 2 * n * c2) * step * left,
                c2 * step * step * left,
                decayed(spacing)};
    }

    /// decay^n
    [[nodiscard]] double decayed(std::size_t n) const noexcept {
        double product = 1;
        for (double power = decay; n != 0; n /= 2, power *= power) {
            product *= n % 2 != 0 ? power : 1;
        }
        return product;
    }
};

/// Sections that change with every sample.
struct Motion {
    const Knots* knots;
    /// The frames from knot to knot, a power of two; or 0, for the newest knot alone. Over span i,
    /// every field follows the quadratic B-spline of knots i to i + 2, which has no corners and
    /// never leaves their range, so it cannot be unstable. One call takes at most max_new_knots
    /// spans, from the first or the second.
    std::size_t knot_frames;
    /// How many frames of the spans have gone before.
    std::size_t position;
    /// The factor on every g at each sample, and at one more; or null, for `tuning` throughout.
    /// The states advance by the mean of a sample's and the next one's. A state holds its
    /// integrator's output plus g times its input, so it must follow g: near the Nyquist frequency
    /// that part is huge, and a falling g would let it out as a burst.
    const Signal* tunings;
    double tuning;

    [[nodiscard]] bool is_interpolated() const noexcept { return knot_frames != 0; }
};

/// One channel's way through the sections. `input` may be `output`.
struct Channel {
    State* state;
    const Signal* input;
    Signal* output;
};

/// One or two channels, and the frames that a call is for. A kernel takes two at a time.
struct ChannelPair {
    std::size_t first_channel;
    std::size_t channels;
    std::size_t frames;
};

template <class Action>
void for_each_pair(std::size_t channels, std::size_t frames, Action action) noexcept {
    for (std::size_t first = 0; first < channels; first += 2) {
        action(ChannelPair{first, std::min<std::size_t>(2, channels - first), frames});
    }
}

/// Every function runs on the audio thread, on 1 to max_frames frames; fill_glide on one more.
struct Kernel {
    std::string_view name;
    /// The samples a step that this kernel's BlockForm must be built for.
    std::size_t step_frames;

    /// From floats to doubles. A sample that is not within max_input becomes 0.
    void (*widen)(const float* input, Signal& output, std::size_t frames) noexcept;
    /// And back. A sample under min_output becomes 0.
    void (*narrow)(const Signal& input, float* output, std::size_t frames) noexcept;
    /// Writes the value of each sample.
    void (*fill_glide)(const GlidePath& path, Signal& output, std::size_t frames) noexcept;
    /// Filters through sections that stand still: one channel or two.
    void (*rest)(const BlockForm& form, const Channel* channels, std::size_t count,
                 std::size_t frames) noexcept;
    /// widen, rest, the gains and narrow in one, for any number of frames from 1. It also copies
    /// the input to `record`, which costs next to nothing here.
    void (*rest_floats)(const BlockForm& form, State& state, Gains gains, const float* input,
                        float* record, float* output, std::size_t frames) noexcept;
    /// Filters through sections that change: one channel, or two that share the work on the
    /// coefficients.
    void (*move)(const Motion& motion, const Channel* channels, std::size_t count,
                 std::size_t frames) noexcept;
    /// Designs the first `count` of the specs, as the knots after those that are kept. The rest
    /// must be valid too, and may be designed as well.
    void (*redesign)(const KnotSpecs& specs, std::size_t count, double rate_hz,
                     Knots& knots) noexcept;
    /// With `match`: how many of `count` such knots come before the first in which roots have
    /// swapped places.
    std::size_t (*first_root_swap)(const Knots& knots, std::size_t count) noexcept;
};

/// Scalar, sample by sample, with the C library's functions: what the others are tested against.
const Kernel& reference_kernel() noexcept;

/// The vector kernels that this processor can run, from the slowest to the fastest.
std::span<const Kernel* const> vector_kernels() noexcept;

} // namespace maxflat
