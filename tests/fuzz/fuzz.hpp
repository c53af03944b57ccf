// Each fuzzer defines fuzz(), which aborts if an input breaks a promise.
#pragma once

#include "core/controls/settings.hpp"

#include <cstdio>
#include <cstdlib>

namespace maxflat::test {

void fuzz(std::string_view input);

inline void require(bool holds, const char* claim) {
    if (!holds) {
        std::fprintf(stderr, "not so: %s\n", claim);
        std::abort();
    }
}

inline void require_valid(ControlId id, double value) {
    require(Settings().set(id, value)[id] == static_cast<float>(value), "a value is in its range");
}

/// Anything else could drive the user's terminal.
inline void require_one_plain_line(std::string_view message) {
    require(!message.empty(), "a refusal has a message");
    for (const unsigned char byte : message) {
        require(byte >= ' ' && byte != 0x7F, "a message has no control character");
    }
}

} // namespace maxflat::test
