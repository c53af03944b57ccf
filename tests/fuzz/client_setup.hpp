// Picks the kind of client that a fuzzer's input is tried on.
#pragma once

#include "standalone/control/setup.hpp"

namespace maxflat::test {

/// Every kind, with one or two channels and any number of bands, as the number varies.
inline ClientSetup client_setup(std::size_t number) {
    const auto kind = static_cast<FilterKind>(number % 4);
    return {1 + number / 4 % 2, kind, false, is_crossover(kind) ? 2 + number % 3 : 0};
}

} // namespace maxflat::test
