#pragma once

#include <chrono>
#include <thread>

namespace maxflat::test {

/// Long enough for a loaded machine under a sanitizer; only a failing test waits this long.
inline constexpr std::chrono::milliseconds patience = std::chrono::seconds(20);

/// Polls until the condition holds. False if it never did.
template <typename Condition>
[[nodiscard]] bool eventually(Condition condition, std::chrono::milliseconds timeout = patience) {
    const auto deadline = std::chrono::steady_clock::now() + timeout;
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return true;
}

} // namespace maxflat::test
