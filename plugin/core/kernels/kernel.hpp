// The inner loops. One source is built for each instruction set, beside a plain reference.
// Nothing here relies on the processor's flush-to-zero mode, so the host's is never touched.
#pragma once

#include "core/gains.hpp"
#include "core/kernels/block_form.hpp"
#include "core/kernels/knots.hpp"

#include <span>
#include <string_view>

namespace maxflat {

/// The most that a kernel takes in one call.
inline constexpr std::size_t max_frames = 256;

/// The most samples that one lane takes at a time while the sections move.
inline constexpr std::size_t max_stretch = 32;

/// An input sample beyond this counts as 0.
inline constexpr float max_input = 1e6F;
/// An output sample under this becomes 0, well before it could be subnormal.
inline constexpr float min_output = 0x1p-95F;
/// A state under this becomes 0 after each call. It is far below min_output, so that whatever
/// rounding leaves just above it is never heard.
inline constexpr double min_state = 1e-60;

/// Samples with room on both sides, which a kernel may read and scribble on.
class Signal {
public:
    static constexpr std::size_t margin = max_stretch + max_lanes;

    [[nodiscard]] double* data() noexcept { return &values_[margin]; }
    [[nodiscard]] const double* data() const noexcept { return &values_[margin]; }
    [[nodiscard]] double& operator[](std::size_t i) noexcept { return data()[i]; }
    [[nodiscard]] double operator[](std::size_t i) const noexcept { return data()[i]; }

private:
    alignas(64) std::array<double, max_frames + 2 * margin> values_{};
};

/// A gliding value. At its n-th sample, from 1, it lies (c0 + c1 n + c2 n^2) decay^n from its end.
struct Path {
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

    /// The path whose samples are this one's `before + spacing`, `before + 2 spacing` and so on.
    [[nodiscard]] Path thinned(std::size_t before, std::size_t spacing) const noexcept {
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

    [[nodiscard]] bool morphs() const noexcept { return knot_frames != 0; }
};

/// One channel's way through the sections. `input` may be `output`.
struct Channel {
    State* state;
    const Signal* input;
    Signal* output;
};

using RestFloats = void (*)(const BlockForm& form, State& state, Gains gains, const float* input,
                            float* record, float* output, std::size_t frames) noexcept;

/// Every function runs on the audio thread, on 1 to max_frames frames; trace on one more.
struct Kernel {
    std::string_view name;
    /// The samples a step that this kernel's BlockForm must be built for.
    std::size_t block_length;

    void (*widen)(const float* input, Signal& output, std::size_t frames) noexcept;
    void (*narrow)(const Signal& input, float* output, std::size_t frames) noexcept;
    void (*trace)(const Path& path, Signal& output, std::size_t frames) noexcept;
    void (*rest)(const BlockForm& form, const Channel& channel, std::size_t frames) noexcept;
    /// widen, rest, the gains and narrow in one, for any number of frames from 1. It also copies
    /// the input to `record`, which costs next to nothing here.
    RestFloats rest_floats;
    /// The same for a single frame of this form, where finding the code is much of the call.
    RestFloats (*one_float_for)(const BlockForm& form) noexcept;
    /// For one channel, or two that share the work on the coefficients.
    void (*move)(const Motion& motion, const Channel* channels, std::size_t count,
                 std::size_t frames) noexcept;
    /// Designs the first `count` of the recipes, as the knots after those that are kept. The rest
    /// must be valid too, and may be designed as well.
    void (*redesign)(const Recipes& recipes, std::size_t count, double rate_hz,
                     Knots& knots) noexcept;
    /// With `match`: how many of `count` such knots come before the first in which roots have
    /// traded places.
    std::size_t (*first_trade)(const Knots& knots, std::size_t count) noexcept;
};

/// Scalar, sample by sample, with the C library's functions: what the others are tested against.
const Kernel& reference_kernel() noexcept;

/// The vector kernels that this processor can run, from the slowest to the fastest.
std::span<const Kernel* const> vector_kernels() noexcept;

} // namespace maxflat
