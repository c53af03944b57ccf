// With H = B / A, the blend is (wet B + dry A) / A. Multiplied out, a numerator of order 64 with
// clustered roots is beyond any float, so its roots are found with B and A kept as products.
#include "standalone/tables/blend.hpp"

#include <algorithm>
#include <numbers>

namespace maxflat {
namespace {

using Real = long double;
using Complex = std::complex<Real>;
using Quadratic = std::array<Real, 3>;

/// A polynomial's value and derivative at one point.
struct Jet {
    Complex value;
    Complex slope;

    Jet operator*(const Jet& other) const {
        return {value * other.value, slope * other.value + value * other.slope};
    }
};

Quadratic numerator(const Biquad& row) {
    return {row[0], row[1], row[2]};
}

Quadratic denominator(const Biquad& row) {
    return {row[3], row[4], row[5]};
}

bool is_first_order(const Biquad& row) {
    return row[2] == 0 && row[5] == 0;
}

/// Expanded about the nearer of z = 1 and z = -1, where the roots crowd and the plain form cancels.
Jet evaluate(const Quadratic& c, bool first_order, Complex z) {
    if (first_order) {
        return {c[0] * z + c[1], c[0]};
    }
    const Real centre = z.real() < 0 ? -1 : 1;
    const Complex d = z - centre;
    const Real linear = 2 * c[0] * centre + c[1];
    return {(c[0] * d + linear) * d + (c[0] + c[1] * centre + c[2]), 2 * c[0] * d + linear};
}

Jet product(const std::vector<Biquad>& cascade, Quadratic (*part)(const Biquad&), Complex z) {
    Jet result{1, 0};
    for (const Biquad& row : cascade) {
        result = result * evaluate(part(row), is_first_order(row), z);
    }
    return result;
}

Complex gain_at(const std::vector<Biquad>& cascade, Complex z) {
    return product(cascade, numerator, z).value / product(cascade, denominator, z).value;
}

/// The first has an imaginary part of 0 or more.
std::vector<Complex> poles_of(const Biquad& row) {
    const Real half = -Real{row[4]} / 2;
    if (is_first_order(row)) {
        return {2 * half};
    }
    const Complex root = std::sqrt(Complex(half * half - row[5]));
    return {half + root, half - root};
}

/// Near the poles, each a different way off, which breaks every symmetry.
std::vector<Complex> first_guesses(const std::vector<Biquad>& cascade) {
    std::vector<Complex> guesses;
    for (const Biquad& row : cascade) {
        for (const Complex pole : poles_of(row)) {
            const auto turn = static_cast<Real>(guesses.size() + 1);
            guesses.push_back(pole + std::polar((1 - std::abs(pole)) / 2, turn));
        }
    }
    return guesses;
}

/// Aberth's method: Newton's, with each root repelled by the others.
std::vector<Complex> find_zeros(const std::vector<Biquad>& cascade, Real wet) {
    std::vector<Complex> zeros = first_guesses(cascade);
    Real largest_step = 1;
    for (int round = 0; round < 500 && largest_step > 1e-17L; ++round) {
        largest_step = 0;
        for (Complex& z : zeros) {
            const Jet b = product(cascade, numerator, z);
            const Jet a = product(cascade, denominator, z);
            const Complex newton =
                (wet * b.value + (1 - wet) * a.value) / (wet * b.slope + (1 - wet) * a.slope);
            Complex repulsion;
            for (const Complex& other : zeros) {
                repulsion += &other != &z ? Real{1} / (z - other) : 0;
            }
            const Complex step = newton / (Real{1} - newton * repulsion);
            z -= step;
            largest_step = std::max(largest_step, std::abs(step));
        }
    }
    return zeros;
}

template <typename Item, typename Cost>
Item take_best(std::vector<Item>& items, Cost cost) {
    const auto best =
        std::min_element(items.begin(), items.end(),
                         [&](const Item& a, const Item& b) { return cost(a) < cost(b); });
    const Item item = *best;
    items.erase(best);
    return item;
}

/// Conjugates together, then real zeros two by two.
std::vector<std::array<Complex, 2>> in_pairs(std::vector<Complex> zeros) {
    std::vector<std::array<Complex, 2>> pairs;
    while (!zeros.empty()) {
        const Complex first = take_best(zeros, [](Complex z) { return -z.imag(); });
        const auto distance = [&](Complex z) { return std::abs(z - std::conj(first)); };
        pairs.push_back({first, take_best(zeros, distance)});
    }
    return pairs;
}

/// Each row takes the zeros nearest its poles, sharpest first, so that no row has much gain.
std::vector<Biquad> with_zeros(std::vector<Biquad> rows, std::vector<Complex> zeros) {
    zeros.resize(2 * rows.size()); // A first-order row has its other zero at the origin.
    auto pairs = in_pairs(zeros);
    std::for_each(rows.rbegin(), rows.rend(), [&](Biquad& row) {
        const Complex pole = poles_of(row).front();
        const auto [first, second] =
            take_best(pairs, [&](const auto& pair) { return std::abs(pair[0] - pole); });
        row[0] = 1;
        row[1] = static_cast<double>(-(first + second).real());
        row[2] = static_cast<double>((first * second).real());
    });
    return rows;
}

/// Over the whole band, and at each pole's own frequency, where an error would peak.
bool agrees(const std::vector<Biquad>& blend, const std::vector<Biquad>& cascade, Real wet) {
    std::vector<Real> angles;
    for (int step = 0; step <= 200; ++step) {
        angles.push_back(std::numbers::pi_v<Real> * std::pow(Real{10}, step / Real{-33}));
    }
    for (const Biquad& row : cascade) {
        angles.push_back(std::arg(poles_of(row).front()));
    }
    return std::all_of(angles.begin(), angles.end(), [&](Real angle) {
        const Complex z = std::polar(Real{1}, angle);
        const Complex wanted = wet * gain_at(cascade, z) + (1 - wet);
        return std::abs(gain_at(blend, z) - wanted) < 3e-7L * std::max<Real>(1, std::abs(wanted));
    });
}

} // namespace

std::optional<std::vector<Biquad>> blended(const std::vector<Biquad>& cascade, double wet) {
    Real first_tap = wet;
    for (const Biquad& row : cascade) {
        first_tap *= row[0];
    }
    std::vector<Biquad> blend = with_zeros(cascade, find_zeros(cascade, wet));
    for (double& tap : std::span(blend.front()).first(3)) {
        tap *= static_cast<double>(first_tap + (1 - wet));
    }
    return agrees(blend, cascade, wet) ? std::optional(blend) : std::nullopt;
}

} // namespace maxflat
