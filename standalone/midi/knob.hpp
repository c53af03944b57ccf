// Turns the values of one MIDI controller, of 7 or 14 bits, into values of a control.
#pragma once

#include "standalone/control/shared_settings.hpp"

namespace maxflat {

/// The part of a control's range that a controller spans, on the control's own scale.
struct KnobRange {
    ControlId id;
    /// As position_of() gives them. `to` may be the lower.
    double from = 0;
    double to = 1;
};

/// One controller of 7 or 14 bits, and what it has sent so far. Every member is safe on the audio
/// thread. Times are in seconds of audio.
class Knob {
public:
    /// With soft takeover it moves its control only once it has reached the control's value.
    Knob(const KnobRange& range, bool has_soft_takeover) noexcept
        : range_(range), has_soft_takeover_(has_soft_takeover) {}

    /// Takes the upper 7 bits. They span the whole range until a fine half has been seen. From
    /// then on they wait for it, or the value would jump to the bottom of each coarse step.
    [[nodiscard]] std::optional<NewValue> coarse(unsigned half, const Settings& settings,
                                                 double time) noexcept;
    [[nodiscard]] std::optional<NewValue> fine(unsigned half, const Settings& settings) noexcept;

    /// The move of a coarse half whose fine half has not come: a sender may leave out a 0.
    [[nodiscard]] std::optional<NewValue> overdue(const Settings& settings, double time) noexcept;

    /// One step up (1) or down (-1) from the control's value.
    [[nodiscard]] NewValue increment(int direction, const Settings& settings) const noexcept;

private:
    [[nodiscard]] unsigned last_step() const noexcept;
    /// The fraction of the range; beyond 0 to 1 for a value outside it.
    [[nodiscard]] double fraction_of(double value) const noexcept;
    [[nodiscard]] float value_of(double step) const noexcept;
    [[nodiscard]] bool reaches(double fraction, float value) const noexcept;
    [[nodiscard]] std::optional<NewValue> turn_to(unsigned step, const Settings& settings) noexcept;

    KnobRange range_;
    bool has_soft_takeover_;
    bool sends_fine_ = false;
    std::optional<unsigned> coarse_;
    std::optional<double> waits_until_;
    std::optional<double> last_fraction_;
    /// What it last set, if its last message took effect.
    std::optional<float> last_value_;
};

} // namespace maxflat
