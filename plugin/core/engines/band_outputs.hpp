// The last stage of both crossovers: it delays each band, adds the bands up, and bypasses the sum.
#pragma once

#include "core/controls/bands.hpp"
#include "core/controls/kind.hpp"
#include "core/engines/peak_hold.hpp"
#include "core/smoothing/crossfade.hpp"
#include "core/smoothing/history.hpp"

namespace maxflat {

/// Its inputs and its outputs are both laid out as a crossover's outputs, but bus 0 comes in as
/// the dry signal and goes out as the sum. Only the constructor allocates.
class BandOutputs {
public:
    static constexpr ControlSet controls{ControlId::enabled, ControlId::delay1, ControlId::delay2,
                                         ControlId::delay3, ControlId::delay4};

    /// What those controls come to.
    struct Targets {
        std::array<std::size_t, max_bands> delay_frames{};
        bool is_enabled = true;

        static Targets of(const Settings& settings, double rate_hz) noexcept;
    };

    BandOutputs(const AudioLayout& layout, double rate_hz);

    /// Forgets all audio; the next piece starts at its targets, with no fade.
    void reset() noexcept;

    /// Starts the fades that are due. Returns how many of `frames` make the next piece.
    std::size_t plan(const Targets& targets, std::size_t frames) noexcept;
    /// Where the piece's samples must be written, for each place in the layout.
    [[nodiscard]] float* input(std::size_t place) noexcept { return lines_.next(place); }
    /// Writes the piece from frame `offset` on, to each output that is not null.
    void write(float* const* outputs, std::size_t offset, std::size_t frames,
               bool is_metered) noexcept;

    [[nodiscard]] std::array<double, max_bands> peaks() const noexcept;

private:
    using Samples = std::array<float, max_frames>;

    /// A value that changes by a crossfade. A change in mid-fade waits its turn.
    template <class Value>
    struct Faded {
        Value outgoing{};
        Value value{};
        Crossfade fade;
    };

    template <class Value>
    std::size_t plan(Faded<Value>& faded, Value target, std::size_t frames) noexcept;
    /// The piece of one input, so many frames late. It points into the line, or else into `spare`.
    const float* delayed(std::size_t line, std::size_t delay, Samples& spare,
                         std::size_t frames) const noexcept;
    void write_channel(std::size_t channel, float* const* outputs, std::size_t offset,
                       std::size_t frames, bool is_metered) noexcept;

    AudioLayout layout_;
    double rate_hz_;
    History lines_;
    std::array<Faded<std::size_t>, max_bands> delays_;
    Faded<bool> is_enabled_;
    std::array<PeakHold, max_bands> meters_;
};

} // namespace maxflat
