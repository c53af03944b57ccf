// Choosing at run time among tables of functions that were built once for each instruction set.
#pragma once

#include <array>
#include <cstddef>
#include <span>

namespace maxflat {

/// How many of the sets, from the slowest, this processor can run.
std::size_t usable_instruction_sets() noexcept;

} // namespace maxflat

/// Defines `std::span<const Table* const> function()`, which lists the `table` of each usable set's
/// namespace, from the slowest to the fastest.
#if defined(__x86_64__)
#define MAXFLAT_LIST_TABLES(Table, table, function)                                                \
    namespace sse2 {                                                                               \
    extern const Table table;                                                                      \
    }                                                                                              \
    namespace avx2 {                                                                               \
    extern const Table table;                                                                      \
    }                                                                                              \
    namespace avx512 {                                                                             \
    extern const Table table;                                                                      \
    }                                                                                              \
    std::span<const Table* const> function() noexcept {                                            \
        static constexpr std::array all{&sse2::table, &avx2::table, &avx512::table};               \
        return {all.data(), usable_instruction_sets()};                                            \
    }
#else
#define MAXFLAT_LIST_TABLES(Table, table, function)                                                \
    namespace MAXFLAT_KERNEL {                                                                     \
    extern const Table table;                                                                      \
    }                                                                                              \
    std::span<const Table* const> function() noexcept {                                            \
        static constexpr std::array all{&MAXFLAT_KERNEL::table};                                   \
        return all;                                                                                \
    }
#endif
