// The filter as CSV, for plotting and for other programs. Needs no server.
#pragma once

#include "core/settings.hpp"

#include <ostream>

namespace maxflat {

void print_response(std::ostream& out, const Settings& settings, double rate_hz,
                    std::span<const double> frequencies_hz);

/// One biquad a row, with `enabled`, `mix` and `level` folded in. Throws std::runtime_error, having
/// printed nothing, if the mix cannot be.
void print_coefficients(std::ostream& out, const Settings& settings, double rate_hz);

} // namespace maxflat
