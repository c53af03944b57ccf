// The inner loops. One source is built for each instruction set, beside a plain reference.
// Nothing here relies on the processor's flush-to-zero mode, so the host's is never touched.
#pragma once

#include "core/gains.hpp"
#include "core/kernels/block_form.hpp"

#include <span>
#include <string_view>

namespace maxflat {

/// The most that a kernel takes in one call.
inline constexpr std::size_t max_frames = 256;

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
    static constexpr std::size_t margin = 3 * max_lanes;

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
};

/// Sections that change with every sample.
struct Motion {
    /// Three successive designs. Every field follows the quadratic B-spline through them, which has
    /// no corners and never leaves their range, so it cannot be unstable. One design, three times,
    /// means that only the tuning moves.
    std::array<const Cascade*, 3> knots;
    /// The spline's parameter, 0 to 1, at the first sample, and its step.
    double position;
    double step;
    /// The factor on every g at each sample; 0 for Signal::margin samples before and after.
    const Signal* tuning;
    /// The mean of each sample's tuning and the next one's, with the same zeros; the states advance
    /// by this one. A state holds its integrator's output plus g times its input, so it must follow
    /// g: near the Nyquist frequency that part is huge, and a falling g would let it out as a
    /// burst.
    const Signal* stride;
};

/// One channel's way through the sections. `input` may be `output`.
struct Channel {
    State* state;
    const Signal* input;
    Signal* output;
};

/// Every function runs on the audio thread, on 1 to max_frames frames; trace on one more.
struct Kernel {
    std::string_view name;
    /// The samples a step that this kernel's BlockForm must be built for.
    std::size_t block_length;

    void (*widen)(const float* input, Signal& output, std::size_t frames) noexcept;
    void (*narrow)(const Signal& input, float* output, std::size_t frames) noexcept;
    void (*trace)(const Path& path, Signal& output, std::size_t frames) noexcept;
    /// The mean of each sample and the next.
    void (*average)(const Signal& input, Signal& output, std::size_t frames) noexcept;
    void (*rest)(const BlockForm& form, const Channel& channel, std::size_t frames) noexcept;
    /// widen, rest, the gains and narrow in one, for any number of frames.
    void (*rest_floats)(const BlockForm& form, State& state, const Gains& gains, const float* input,
                        float* output, std::size_t frames) noexcept;
    /// For one channel, or two that share the work on the coefficients.
    void (*move)(const Motion& motion, const Channel* channels, std::size_t count,
                 std::size_t frames) noexcept;
};

/// Scalar, sample by sample, with the C library's functions: what the others are tested against.
const Kernel& reference_kernel() noexcept;

/// The vector kernels that this processor can run, from the slowest to the fastest.
std::span<const Kernel* const> vector_kernels() noexcept;

} // namespace maxflat
