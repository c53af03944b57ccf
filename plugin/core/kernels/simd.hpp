// The compiler's portable vectors, at the width of the instruction set being built. Everything in
// vector.cpp and its headers lives in that set's own namespace, so that the linker cannot hand one
// processor another's code.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

#if defined(__AVX2__)
#include <immintrin.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#endif

// The build defines this macro as the name of the instruction set.
namespace maxflat::MAXFLAT_KERNEL {

// The number of doubles in a vector. Each place in it is called a lane.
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
/// As many whole numbers, which is also what comparing two Vectors gives.
using Indices = decltype(Vector{} < Vector{});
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
template <class Element>
const Element* opaque(const Element* pointer) noexcept {
    asm("" : "+r"(pointer));
    return pointer;
}

/// Spares the code for a case that cannot arise.
inline void assume(bool holds) noexcept {
    if (!holds) {
        __builtin_unreachable();
    }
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

/// 0, 1, 2 and so on.
template <class V = Vector>
V lane_numbers() noexcept {
    using Element = std::remove_cvref_t<decltype(V{}[0])>;
    return generate<V>([](std::size_t lane) { return static_cast<Element>(lane); });
}

/// Every value `Distance` lanes higher, with 0 coming in below.
template <std::size_t Distance>
Vector shifted_up(Vector vector) noexcept {
#if defined(__AVX512F__) // GCC 12 would choose a slower shuffle
    const auto bits = __builtin_bit_cast(__m512i, vector);
    return __builtin_bit_cast(Vector,
                              _mm512_maskz_alignr_epi64(0xff, bits, __m512i{}, width - Distance));
#else
    return pick<width, int{width - Distance}, 1>(Vector{}, vector);
#endif
}

/// Lane i is the vector's lane indices[i].
inline Vector permuted(Vector vector, Indices indices) noexcept {
#if defined(__clang__)
    return __builtin_shufflevector(vector, indices);
#else
    return __builtin_shuffle(vector, indices);
#endif
}

using Tile = std::array<Vector, width>;

/// Swaps single values across the diagonal, then squares of two, then of four.
template <std::size_t Size = 1>
void transpose(Tile& tile) noexcept {
    const auto swap = []<std::size_t... I>(Vector & a, Vector & b, std::index_sequence<I...>) {
        const Vector upper = __builtin_shufflevector(a, b, ((I & Size) ? width + I - Size : I)...);
        b = __builtin_shufflevector(a, b, ((I & Size) ? width + I : I + Size)...);
        a = upper;
    };
    unrolled<width>([&](auto row) {
        if constexpr ((row & Size) == 0) {
            swap(tile[row], tile[row + Size], std::make_index_sequence<width>{});
        }
    });
    if constexpr (2 * Size < width) {
        transpose<2 * Size>(tile);
    }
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

inline Vector square_root(Vector vector) noexcept {
#if defined(__AVX512F__)
    return _mm512_maskz_sqrt_pd(0xff, vector);
#elif defined(__AVX2__)
    return _mm256_sqrt_pd(vector);
#elif defined(__SSE2__)
    return _mm_sqrt_pd(vector);
#else
    return generate<Vector>([=](std::size_t lane) { return __builtin_sqrt(vector[lane]); });
#endif
}

inline Indices bits_of(Vector vector) noexcept {
    return __builtin_bit_cast(Indices, vector);
}

/// Added to a number under 2^51, it leaves the nearest whole number in the sum's low bits.
inline constexpr double whole_in_low_bits = 0x1.8p52;

/// For numbers under 2^51. Only the widest instruction set has a conversion.
inline Vector doubles_of(Indices whole) noexcept {
    return __builtin_bit_cast(Vector, whole + bits_of(splat<Vector>(whole_in_low_bits))) -
           whole_in_low_bits;
}

/// One bit for each lane in which a comparison holds.
inline unsigned lanes_set(Indices comparison) noexcept {
#if defined(__AVX512F__)
    return _mm512_movepi64_mask(__builtin_bit_cast(__m512i, comparison));
#elif defined(__AVX2__)
    return static_cast<unsigned>(_mm256_movemask_pd(__builtin_bit_cast(Vector, comparison)));
#else
    return static_cast<unsigned>((comparison[0] & 1) | (comparison[1] & 2));
#endif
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
