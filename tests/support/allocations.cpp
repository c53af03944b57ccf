// Counts at the level of malloc, below operator new, so that C libraries are caught as well.
#include "support/allocations.hpp"

#include <cerrno>

namespace {

thread_local std::size_t heap_calls = 0;

} // namespace

std::size_t maxflat::test::heap_calls_so_far() noexcept {
    return heap_calls;
}

// NOLINTBEGIN(*-reserved-identifier, readability-identifier-naming): not our names
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)

// A sanitizer has its own malloc, which calls these.
extern "C" {

void __sanitizer_malloc_hook(const volatile void* /*block*/, std::size_t /*size*/) {
    ++heap_calls;
}

void __sanitizer_free_hook(const volatile void* /*block*/) {
    ++heap_calls;
}
}

#else

// A program's own definitions stand in for glibc's in every library that it loads.
extern "C" {

void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void* __libc_realloc(void* block, std::size_t size);
void* __libc_memalign(std::size_t alignment, std::size_t size);
void __libc_free(void* block);

void* malloc(std::size_t size) noexcept {
    ++heap_calls;
    return __libc_malloc(size);
}

void* calloc(std::size_t count, std::size_t size) noexcept {
    ++heap_calls;
    return __libc_calloc(count, size);
}

void* realloc(void* block, std::size_t size) noexcept {
    ++heap_calls;
    return __libc_realloc(block, size);
}

void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept {
    ++heap_calls;
    return __libc_memalign(alignment, size);
}

int posix_memalign(void** block, std::size_t alignment, std::size_t size) noexcept {
    *block = aligned_alloc(alignment, size);
    return *block != nullptr ? 0 : ENOMEM;
}

void free(void* block) noexcept {
    ++heap_calls;
    __libc_free(block);
}
}

#endif
// NOLINTEND(*-reserved-identifier, readability-identifier-naming)
