// The filter as CSV, for plotting and for other programs. Needs no server.
#pragma once

#include "core/curves.hpp"

#include <ostream>

namespace maxflat {

/// The output that a table describes.
struct TableSource {
    FilterKind kind;
    Settings settings;
    double rate_hz;
    /// A crossover's band, from 1; or 0 for the main output, which is its sum.
    std::size_t bus = 0;
};

/// A null is -inf dB. A linear-phase filter's latency is in its delay, and not in its phase.
void print_response(std::ostream& out, const TableSource& source,
                    std::span<const double> frequencies_hz);

/// One biquad a row, or for linear phase one tap, with every gain and polarity folded in. It
/// reports what they cannot hold, such as a band's delay. Throws std::runtime_error, having printed
/// nothing, for a mix that cannot be folded in, and for a crossover's sum.
void print_coefficients(std::ostream& out, const TableSource& source);

} // namespace maxflat
