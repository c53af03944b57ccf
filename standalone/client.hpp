#pragma once

#include "standalone/flags/options.hpp"

namespace maxflat {

/// Filters live audio until told to stop. Throws std::runtime_error with one line for the user.
void run_client(const Options& options);

} // namespace maxflat
