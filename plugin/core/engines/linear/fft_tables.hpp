// The tables that the Fourier transforms and the linear-phase designs read.
#pragma once

#include "core/engines/linear/buffer.hpp"

namespace maxflat::linear {

/// The twiddles of transforms up to a size, and the frequencies of their bins. Each table is a
/// binary tree in rows: the row of n nodes starts at index n, so one table serves every size.
class FftTables {
public:
    explicit FftTables(std::size_t largest_size);

    [[nodiscard]] Transform transform(float* data, std::size_t size) const noexcept {
        return {cosines_.data(), sines_.data(), data, size};
    }

    /// For each bin, with t = pi f / rate: t^2 on the analog axis, and tan^2 t on the bilinear one.
    [[nodiscard]] const double* squares(bool is_analog, std::size_t size) const noexcept {
        return (is_analog ? analog_squares_ : bilinear_squares_).data() + size;
    }

private:
    Buffer cosines_;
    Buffer sines_;
    std::vector<double> analog_squares_;
    std::vector<double> bilinear_squares_;
};

/// Calls visit(bin, rank) for each bin of a transform. A bin's frequency is (rank + 1/2) / (2 size)
/// of the rate, or the negative of that.
template <class Visit>
void for_each_bin(std::size_t size, Visit visit) {
    std::size_t reversed = 0; // the bits of `bin`
    for (std::size_t bin = 0; bin < size; ++bin) {
        visit(bin, 2 * reversed < size ? 2 * reversed : 2 * (size - reversed) - 1);
        reversed ^= size - (size >> (std::countr_one(bin) + 1));
    }
}

} // namespace maxflat::linear
