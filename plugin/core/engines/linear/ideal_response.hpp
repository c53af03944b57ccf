// The magnitude that a linear-phase filter should have, before it is cut to a finite length.
#pragma once

#include "core/design/analog.hpp"
#include "core/design/filter_spec.hpp"

#include <span>
#include <vector>

namespace maxflat::linear {

/// Safe on the audio thread.
class IdealResponse {
public:
    /// Of filters in series, which must agree on `match`. None at all is a plain wire.
    IdealResponse(std::span<const FilterSpec> series, double rate_hz) noexcept;

    /// With t = pi f / rate, this is read at s = j t if it is analog, and else at s = j tan t.
    [[nodiscard]] const AnalogFilter& filter() const noexcept { return filter_; }
    [[nodiscard]] bool is_analog() const noexcept { return is_analog_; }

    /// From 0 to half the rate, in cycles a sample.
    [[nodiscard]] double at(double frequency) const noexcept;

    /// About how many samples the slowest pole takes to fall by a factor of e.
    [[nodiscard]] double time_constant() const noexcept;

    /// The taps on each side beyond which there is nothing that a float could hold; infinite for a
    /// magnitude with a kink.
    [[nodiscard]] double reach() const noexcept;

    /// The frequencies of the roots, where any narrow peak or null is. Allocates.
    [[nodiscard]] std::vector<double> landmarks() const;

private:
    AnalogFilter filter_;
    bool is_analog_ = false;
};

} // namespace maxflat::linear
