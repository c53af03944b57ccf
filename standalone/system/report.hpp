// Prints a warning or an error for the user.
#pragma once

#include "standalone/system/streams.hpp"

namespace maxflat {

/// One line on standard error, which leaves standard output to what was asked for.
inline void report(const std::string& message) {
    standard_error().write("maxflat: " + message + '\n');
}

} // namespace maxflat
