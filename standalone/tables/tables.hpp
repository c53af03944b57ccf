// The filter as CSV, for plotting and for other programs. Needs no server.
#pragma once

#include "core/curves.hpp"

#include <ostream>

namespace maxflat {

/// A null is -inf dB. A linear-phase filter's latency is in its delay, and not in its phase.
void print_response(std::ostream& out, const Settings& settings, double rate_hz,
                    std::span<const double> frequencies_hz,
                    FilterKind kind = FilterKind::recursive);

/// One biquad a row, or for linear phase one tap, with `enabled`, `invert`, `mix` and `level`
/// folded in. Throws std::runtime_error, having printed nothing, if the mix cannot be.
void print_coefficients(std::ostream& out, const Settings& settings, double rate_hz,
                        FilterKind kind = FilterKind::recursive);

} // namespace maxflat
