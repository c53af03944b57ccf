#pragma once

#include <iostream>
#include <string>

namespace maxflat {

/// One line on standard error, which leaves standard output to what was asked for.
inline void report(const std::string& message) {
    std::cerr << "maxflat: " + message + '\n';
}

} // namespace maxflat
