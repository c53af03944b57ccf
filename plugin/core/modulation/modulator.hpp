// Adds up the LFO, the envelope and the keyboard, to say how far they move the cutoff.
#pragma once

#include "core/controls/activity.hpp"
#include "core/modulation/follower.hpp"
#include "core/modulation/keyboard.hpp"
#include "core/modulation/lfo.hpp"
#include "core/modulation/sweep.hpp"

namespace maxflat {

/// What the envelope can listen to over one piece.
struct EnvelopeInputs {
    ChannelPointers input;
    ChannelPointers sidechain;
    std::size_t offset;
};

/// The LFO, the envelope and the keyboard, each times its depth, as one sweep of the cutoff. One
/// whose depth is 0 costs nothing. Runs on the audio thread.
class Modulator {
public:
    static constexpr ControlSet depths{ControlId::lfo_depth, ControlId::envelope_depth,
                                       ControlId::key_tracking};

    explicit Modulator(const Kernels& kernels) noexcept : kernels_(kernels) {}

    /// The depths that are not at rest at 0.
    [[nodiscard]] static ControlSet active_depths(const Glides& glides) noexcept {
        ControlSet set;
        for (const Control& each : depths) {
            if (glides.is_active(each.id)) {
                set.add(each.id);
            }
        }
        return set;
    }

    /// At activation.
    void restart(const Settings& settings, const LfoContext& now) noexcept;
    /// Once the glides know of these changes. `newly_active` are the depths that have left 0.
    void set(const Settings& settings, ControlSet changed, ControlSet newly_active,
             const LfoContext& now) noexcept;
    void sync_to_transport(bool has_relocated, const LfoContext& now) noexcept {
        lfo_.sync_to_transport(has_relocated, now);
    }
    void set_keys(const Keyboard& keyboard, bool is_note_on, const LfoContext& now) noexcept;
    /// For a new voice with another source, to which the old level means nothing.
    void restart_envelope(double rate_hz) noexcept { follower_.restart(rate_hz); }
    /// Goes at once to where the controls in `snapped` have put it.
    void settle(ControlSet snapped, const LfoContext& now) noexcept;

    [[nodiscard]] bool is_spread(const Glides& glides) const noexcept {
        return glides.is_active(ControlId::lfo_depth) && lfo_.is_spread(glides);
    }

    /// Runs the envelope, for any number of frames.
    void run_envelope(const EnvelopeInputs& sources, std::size_t frames) noexcept;
    /// Draws the sweep of the left side, or of both, over the next piece. If the envelope is
    /// active, run_envelope() must have run on that piece.
    void draw(const LfoContext& now, std::size_t sides, std::size_t frames) noexcept;

    [[nodiscard]] const Sweep& sweep(std::size_t side) const noexcept { return sweeps_[side]; }
    [[nodiscard]] Activity activity(const LfoContext& now) const noexcept;

private:
    /// From the follower's level to the envelope.
    [[nodiscard]] double sensitivity(const Glides& glides) const noexcept;
    [[nodiscard]] double envelope(const Glides& glides) const noexcept;
    [[nodiscard]] double key_octaves(const Glides& glides) const noexcept;
    [[nodiscard]] double octaves(std::size_t side, const Glides& glides) const noexcept;
    void draw_envelope(const Glides& glides, std::size_t frames) noexcept;
    /// Adds `values_` times a depth to the sum, which the first source overwrites.
    void add(const Glides& glides, ControlId depth, double scale, bool is_first, Signal& sum,
             std::size_t frames) noexcept;

    std::array<Sweep, 2> sweeps_;
    /// Of the source that is being added.
    Signal values_;
    Signal factors_;
    Lfo lfo_;
    Follower follower_;
    Glide key_glide_;
    GlideSpeed key_speed_;
    double key_ = 0;
    double velocity_ = 0;
    double settled_sensitivity_ = 1;
    Kernels kernels_;
    EnvelopeSource source_ = EnvelopeSource::input;
    bool notes_restart_ = false;
};

} // namespace maxflat
