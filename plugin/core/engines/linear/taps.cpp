#include "core/engines/linear/taps.hpp"

namespace maxflat::linear {
namespace {

std::size_t blocks_for(const IdealResponse& ideal, const Partition& partition) noexcept {
    const double blocks =
        ideal.reach() / (1 - tapered_share) / static_cast<double>(partition.block);
    return static_cast<std::size_t>(std::ceil(std::min<double>(blocks, max_blocks)));
}

/// Sampling a magnitude folds the tail of its impulse response back. At this size, whatever lands
/// on a tap comes from at least twice as far out.
std::size_t size_with_tail(std::size_t length) noexcept {
    return size_for(3 * length);
}

Cost magnitude_cost(const IdealResponse& ideal) noexcept {
    return 4 + 2 * ideal.filter().size();
}

/// A peak that is narrower than a bin would flutter in level as it swept across them, so it gets
/// finer bins, for as long as that costs little more than the steepest filter does without.
std::size_t size_with_ringing(const IdealResponse& ideal, std::size_t length,
                              std::size_t largest) noexcept {
    constexpr Cost inverse_cost = 4 * transform_cost;
    constexpr Cost affordable = 100;
    constexpr double nepers = 5;
    const double ringing = nepers * ideal.time_constant();
    std::size_t size = size_with_tail(length);
    for (Cost cost = 2 * (magnitude_cost(ideal) + inverse_cost);
         cost <= affordable && size < largest && static_cast<double>(2 * size - length) < ringing;
         cost *= 2) {
        size *= 2;
    }
    return size;
}

/// Of (1 - (i / length)^2)^2 over both sides.
double area_of_bump(std::size_t length) noexcept {
    const auto n = static_cast<double>(length);
    return 16 * n / 15 - 1 / (15 * n * n * n);
}

} // namespace

Taps::Taps(std::span<const FilterSpec> series, double rate_hz, const Partition& partition) noexcept
    : ideal_(series, rate_hz), blocks_(blocks_for(ideal_, partition)),
      length_(blocks_ * partition.block),
      size_(blocks_ == max_blocks ? size_with_ringing(ideal_, length_, largest_size(rate_hz))
                                  : size_for(2 * length_)) {}

std::size_t Taps::largest_size(double rate_hz) noexcept {
    return size_with_tail(max_blocks * Partition(resolutions.back(), rate_hz).block);
}

void Taps::write(const Kernel& kernel, const FftTables& tables, float* work,
                 Pacer& pacer) noexcept {
    pacer.step(size_ / chunk, magnitude_cost(ideal_), [&](Chunks due) {
        kernel.magnitudes(ideal_.filter(), tables.squares(ideal_.is_analog(), size_), work, due);
    });
    pacer.clear(work + size_, size_);
    pacer.inverse(kernel, tables.transform(work, size_));
    pacer.step(chunks_in(length_), 2, [&](Chunks due) {
        kernel.taper(work, length_, 1 / static_cast<float>(size_), sum_, due);
    });
    pacer.step(1, 8, [&](Chunks) { shortfall_ = ideal_.at(0) - (2 * sum_ - work[0]); });
    pacer.step(chunks_in(length_), 1, [&](Chunks due) {
        kernel.add_bump(work, length_, static_cast<float>(shortfall_ / area_of_bump(length_)), due);
    });
    pacer.step(1, 1, [&](Chunks) { work[0] /= 2; });
}

} // namespace maxflat::linear
