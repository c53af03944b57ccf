#include "core/engines/linear/fft_tables.hpp"

namespace maxflat::linear {
namespace {

using std::numbers::pi;

/// exp(i step (k + 1/2)) for k below `count`, as products from two short tables: a sine for each
/// would take most of the time that a curve takes.
class Phasors {
public:
    Phasors(double step, std::size_t count) {
        for (std::size_t k = 0; k < fine_count; ++k) {
            fine_[k] = std::polar(1.0, step * (static_cast<double>(k) + 0.5));
        }
        for (std::size_t k = 0; k < count; k += fine_count) {
            coarse_.push_back(std::polar(1.0, step * static_cast<double>(k)));
        }
    }

    [[nodiscard]] Complex operator[](std::size_t k) const noexcept {
        const Complex a = coarse_[k / fine_count];
        const Complex b = fine_[k % fine_count];
        return {a.real() * b.real() - a.imag() * b.imag(),
                a.real() * b.imag() + a.imag() * b.real()};
    }

private:
    static constexpr std::size_t fine_count = 64;

    std::array<Complex, fine_count> fine_;
    std::vector<Complex> coarse_;
};

} // namespace

FftTables::FftTables(std::size_t largest_size)
    : cosines_(2 * largest_size), sines_(2 * largest_size), analog_squares_(2 * largest_size),
      bilinear_squares_(2 * largest_size) {
    for (std::size_t size = 1; size <= largest_size; size *= 2) {
        const double step = pi / static_cast<double>(2 * size);
        const Phasors phasors(step, size);
        for_each_bin(size, [&](std::size_t bin, std::size_t rank) {
            // A node's twiddle is the root of its own place on the circle. Those of odd rank lie on
            // the lower half.
            const Complex root = phasors[rank];
            const std::size_t node = size + bin;
            cosines_.data()[node] = static_cast<float>(rank % 2 == 0 ? root.real() : -root.real());
            sines_.data()[node] = static_cast<float>(root.imag());
            analog_squares_[node] = square(step * (static_cast<double>(rank) + 0.5));
            bilinear_squares_[node] = square(root.imag() / root.real());
        });
    }
}

} // namespace maxflat::linear
