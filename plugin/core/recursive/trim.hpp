#pragma once

#include "core/design/maths.hpp"
#include "core/recursive/glides.hpp"

namespace maxflat {

/// `mix` and `level` over one piece of audio. Runs on the audio thread.
class Trim {
public:
    void plan(const Kernel& kernel, const Glides& glides, std::size_t frames) noexcept {
        const double level_db = glides.target(ControlId::level);
        if (level_db != level_db_) {
            level_db_ = level_db;
            amplitude_ = amplitude_of(level_db);
        }
        gains_ = Gains::of(glides.target(ControlId::mix), amplitude_);
        is_moving_ = (glides.moving() & (bit_of(ControlId::mix) | bit_of(ControlId::level))) != 0;
        if (is_moving_) {
            kernel.trace(
                glides.path(ControlId::mix, Path::Law::linear, glides.target(ControlId::mix)),
                mixes_, frames);
            kernel.trace(glides.path(ControlId::level, Path::Law::exponential, amplitude_,
                                     nepers_per_decibel),
                         amplitudes_, frames);
        }
    }

    /// Where they end.
    [[nodiscard]] const Gains& gains() const noexcept { return gains_; }

    void apply(const Signal& dry, Signal& wet, std::size_t frames) const noexcept {
        if (is_moving_) {
            for (std::size_t i = 0; i < frames; ++i) {
                wet[i] = Gains::of(mixes_[i], amplitudes_[i]).mixed(wet[i], dry[i]);
            }
        } else if (const Gains gains = gains_; !gains.is_wet_alone()) {
            for (std::size_t i = 0; i < frames; ++i) {
                wet[i] = gains.mixed(wet[i], dry[i]);
            }
        }
    }

private:
    Signal mixes_;
    Signal amplitudes_;
    Gains gains_{1, 0};
    double level_db_ = 0;
    double amplitude_ = 1;
    bool is_moving_ = false;
};

} // namespace maxflat
