#pragma once

#include "core/modulation/follower.hpp"
#include "core/modulation/keyboard.hpp"
#include "core/modulation/lfo.hpp"
#include "core/modulation/sweep.hpp"

namespace maxflat {

/// What the envelope can listen to over one piece.
struct Sources {
    Sidechain input;
    Sidechain sidechain;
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
    [[nodiscard]] static ControlSet engaged(const Glides& glides) noexcept {
        ControlSet set;
        for (const Control& each : depths) {
            if (glides.is_engaged(each.id)) {
                set.add(each.id);
            }
        }
        return set;
    }

    /// At activation.
    void restart(const Settings& settings, const Moment& now) noexcept;
    /// Once the glides know of these changes. `woken` are the depths that they have engaged.
    void set(const Settings& settings, ControlSet changed, ControlSet woken,
             const Moment& now) noexcept;
    void follow(bool leaps, const Moment& now) noexcept { lfo_.follow(leaps, now); }
    void play(const Keyboard& keyboard, bool is_struck, const Moment& now) noexcept;
    /// Goes at once to where the controls in `snapped` have put it.
    void settle(ControlSet snapped, const Moment& now) noexcept;

    [[nodiscard]] bool is_spread(const Glides& glides) const noexcept {
        return glides.is_engaged(ControlId::lfo_depth) && lfo_.is_spread(glides);
    }

    /// Runs the envelope, for any number of frames.
    void listen(const Sources& sources, std::size_t frames) noexcept;
    /// Draws the sweep of the left side, or of both, over the next piece. If the envelope is
    /// engaged, it must have listened to that piece.
    void draw(const Moment& now, std::size_t sides, std::size_t frames) noexcept;

    [[nodiscard]] const Sweep& sweep(std::size_t side) const noexcept { return sweeps_[side]; }
    [[nodiscard]] Activity activity(const Moment& now) const noexcept;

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
    Pace key_pace_;
    double key_ = 0;
    double velocity_ = 0;
    double settled_sensitivity_ = 1;
    Kernels kernels_;
    EnvelopeSource source_ = EnvelopeSource::input;
    bool notes_restart_ = false;
};

} // namespace maxflat
