// One sample of a moving section, computed in every lane of a vector at once.
#pragma once

#include "core/design/section.hpp"
#include "core/kernels/simd.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// A section's two states in every lane.
struct Integrators {
    Vector first;
    Vector second;
};

/// With integrator states s1 and s2, and a = 1 / (1 + g (g + k)):
///
///     v1 = x - s2 - (g + k) s1      s1' = s1 + 2 a g v1
///     v2 = s1 + g (x - s2)          s2' = s2 + 2 a g v2
///
/// That is Recurrence::step() for one sample in every lane, but the states advance by
/// `twice_stride` in place of twice the tuning: see Motion::tunings. Where both are 0 the states
/// hold.
class LaneRecurrence {
public:
    /// In `terms`, `low` is less `high`.
    LaneRecurrence(const BasicSection<Vector>& terms, Vector tuning, Vector twice_stride) noexcept
        : g_(terms.g * tuning), damping_(g_ + terms.k), from_input_(terms.high),
          from_low_(terms.low) {
        const Vector a = 1 / (1 + g_ * damping_);
        step_size_ = a * (terms.g * twice_stride);
        from_band_ = a * ((terms.band - terms.k * terms.high) + from_low_ * g_);
    }

    Vector step(Integrators& state, Vector input) const noexcept {
        const Vector direct = from_input_ * input + from_low_ * state.second;
        return direct + from_band_ * advance(state, input - state.second).second;
    }

    /// With no input. The second value is what the output would be with the two integrators' roles
    /// swapped: see SegmentRunner::run().
    std::array<Vector, 2> ring(Integrators& state) const noexcept {
        const Integrators before = state;
        const Integrators slopes = advance(state, -state.second);
        return {from_low_ * before.second + from_band_ * slopes.second,
                from_low_ * before.first + from_band_ * slopes.first};
    }

private:
    /// Returns the integrators' inputs, before their division by a.
    Integrators advance(Integrators& state, Vector drive) const noexcept {
        const Integrators slopes{drive - damping_ * state.first, state.first + g_ * drive};
        state.first += step_size_ * slopes.first;
        state.second += step_size_ * slopes.second;
        return slopes;
    }

    Vector g_;
    Vector damping_;
    Vector from_input_;
    Vector from_low_;
    Vector from_band_;
    Vector step_size_;
};

} // namespace maxflat::MAXFLAT_KERNEL
