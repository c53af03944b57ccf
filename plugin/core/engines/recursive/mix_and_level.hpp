// Applies the controls `mix` and `level` to a piece of filtered audio.
#pragma once

#include "core/design/maths.hpp"
#include "core/smoothing/glides.hpp"

namespace maxflat {

/// Runs on the audio thread.
class MixAndLevel {
public:
    static constexpr ControlSet controls{ControlId::mix, ControlId::level};

    /// Whenever one of them has a new target.
    void set_targets(const Glides& glides) noexcept {
        amplitude_ = amplitude_of(glides.target(ControlId::level));
        gains_ = Gains::of(glides.target(ControlId::mix), amplitude_);
    }

    void plan(const Kernel& kernel, const Glides& glides, std::size_t frames) noexcept {
        is_moving_ = glides.moving().has_any(controls);
        if (is_moving_) {
            kernel.fill_glide(
                glides.path(ControlId::mix, GlidePath::Law::linear, glides.target(ControlId::mix)),
                mixes_, frames);
            kernel.fill_glide(glides.path(ControlId::level, GlidePath::Law::exponential, amplitude_,
                                          nepers_per_decibel),
                              amplitudes_, frames);
        }
    }

    /// Where they end.
    [[nodiscard]] const Gains& gains() const noexcept { return gains_; }

    /// Whether apply() would change nothing.
    [[nodiscard]] bool is_idle() const noexcept { return !is_moving_ && gains_.is_wet_alone(); }

    /// Not inlined, so that its caller does not set up its loops in vain.
    [[gnu::noinline]] void apply(const Signal& dry, Signal& wet,
                                 std::size_t frames) const noexcept {
        if (is_moving_) {
            for (std::size_t i = 0; i < frames; ++i) {
                wet[i] = Gains::of(mixes_[i], amplitudes_[i]).mixed(wet[i], dry[i]);
            }
        } else {
            const Gains gains = gains_;
            for (std::size_t i = 0; i < frames; ++i) {
                wet[i] = gains.mixed(wet[i], dry[i]);
            }
        }
    }

private:
    Signal mixes_;
    Signal amplitudes_;
    Gains gains_{1, 0};
    double amplitude_ = 1;
    bool is_moving_ = false;
};

} // namespace maxflat
