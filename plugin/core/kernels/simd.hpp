// The compiler's portable vectors, at the width of the instruction set being built. Everything in
// vector.cpp and its headers lives in that set's own namespace, so that the linker cannot hand one
// processor another's code.
#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <type_traits>
#include <utility>

#if defined(__AVX2__)
#include <immintrin.h>
#endif

namespace maxflat::MAXFLAT_KERNEL {

#if defined(__AVX512F__)
inline constexpr std::size_t width = 8;
#elif defined(__AVX2__)
inline constexpr std::size_t width = 4;
#else
inline constexpr std::size_t width = 2;
#endif

template <class Element, std::size_t Lanes>
struct VectorOf {
    using Type [[gnu::vector_size(Lanes * sizeof(Element))]] = Element;
};

template <std::size_t Lanes>
using Doubles = typename VectorOf<double, Lanes>::Type;
using Vector = Doubles<width>;
/// One register of floats: the samples of two Vectors.
using Floats = VectorOf<float, 2 * width>::Type;

template <class V>
inline constexpr std::size_t lanes_of = sizeof(V) / sizeof(V{}[0]);

/// Calls body(0) to body(Count - 1), unrolled, with each index a constant.
template <std::size_t Count, class Body>
void unrolled(Body body) noexcept {
    [&]<std::size_t... I>(std::index_sequence<I...>) {
        (body(std::integral_constant<std::size_t, I>{}), ...);
    }
    (std::make_index_sequence<Count>{});
}

template <class V, class Element>
V load(const Element* source) noexcept {
    V vector;
    std::memcpy(&vector, source, sizeof vector);
    return vector;
}

template <class V, class Element>
void store(Element* target, V vector) noexcept {
    std::memcpy(target, &vector, sizeof vector);
}

/// Hides where a pointer leads, so that the compiler reads again what it has just stored: a load
/// spreads a lane for free, and a shuffle does not.
inline const double* opaque(const double* pointer) noexcept {
    asm("" : "+r"(pointer));
    return pointer;
}

/// The vector whose lane i is lane(i).
template <class V, class Lane>
V generate(Lane lane) noexcept {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
        return V{lane(I)...};
    }
    (std::make_index_sequence<lanes_of<V>>{});
}

template <class V>
V splat(double value) noexcept {
    return value - V{};
}

/// `Lanes` lanes out of `a` followed by `b`: lane i is their lane First + Stride i.
template <std::size_t Lanes, int First, int Stride, class V>
auto pick(V a, V b) noexcept {
    return [&]<int... I>(std::integer_sequence<int, I...>) {
        return __builtin_shufflevector(a, b, (First + Stride * I)...);
    }
    (std::make_integer_sequence<int, Lanes>{});
}

template <class V>
V reversed(V vector) noexcept {
    return pick<lanes_of<V>, lanes_of<V> - 1, -1>(vector, vector);
}

template <class V>
auto highest(V vector) noexcept {
    if constexpr (constexpr std::size_t half = lanes_of<V> / 2; half == 1) {
        return vector[0] > vector[1] ? vector[0] : vector[1];
    } else {
        const auto low = pick<half, 0, 1>(vector, vector);
        const auto high = pick<half, half, 1>(vector, vector);
        return highest(low > high ? low : high);
    }
}

/// GCC 12 splits this conversion in two on x86, so there it is asked for by name.
inline Vector load_widened(const float* source) noexcept {
    const auto floats = load<VectorOf<float, width>::Type>(source);
#if defined(__AVX512F__)
    return _mm512_maskz_cvtps_pd(0xff, floats);
#elif defined(__AVX2__)
    return _mm256_cvtps_pd(floats);
#else
    return __builtin_convertvector(floats, Vector);
#endif
}

/// above / a and above / b. The widest division is slow, so there one serves both.
template <class V>
std::array<V, 2> quotients(double above, V a, V b) noexcept {
    if constexpr (lanes_of<V> == 8) {
        const V both = above / (a * b);
        return {both * b, both * a};
    } else {
        return {above / a, above / b};
    }
}

template <class V>
V magnitude(V vector) noexcept {
    using Bits = decltype(vector < V{});
    return __builtin_bit_cast(V,
                              __builtin_bit_cast(Bits, vector) & ~__builtin_bit_cast(Bits, -V{}));
}

/// Lanes under `floor` become 0.
template <class V, class Element>
V flushed(V vector, Element floor) noexcept {
    return magnitude(vector) >= floor ? vector : V{};
}

} // namespace maxflat::MAXFLAT_KERNEL
