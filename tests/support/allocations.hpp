#pragma once

#include <cstddef>

namespace maxflat::test {

/// How often this thread has taken from the heap or given back to it, in any library that is
/// loaded.
[[nodiscard]] std::size_t heap_calls_so_far() noexcept;

template <typename Action>
[[nodiscard]] std::size_t heap_calls_during(Action&& action) {
    const std::size_t before = heap_calls_so_far();
    action();
    return heap_calls_so_far() - before;
}

} // namespace maxflat::test
