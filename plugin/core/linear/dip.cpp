#include "core/linear/dip.hpp"

#include "core/kernels/kernel.hpp"

namespace maxflat::linear {

void Dip::apply(float* const* outputs, std::size_t channels, std::size_t offset,
                std::size_t frames) noexcept {
    for (std::size_t frame = offset; frame < offset + frames; ++frame) {
        const double risen = faded_in(static_cast<double>(++done_) / static_cast<double>(length_));
        const double gain = stage_ == Stage::opening ? risen : 1 - risen;
        for (std::size_t i = 0; i < channels; ++i) {
            // A bypass may hold anything.
            const double faded = gain * outputs[i][frame];
            const bool is_kept = std::isfinite(faded) && std::abs(faded) >= min_output;
            outputs[i][frame] = is_kept ? static_cast<float>(faded) : 0;
        }
    }
    if (done_ == length_) {
        begin(stage_ == Stage::opening ? Stage::open : Stage::closed);
    }
}

} // namespace maxflat::linear
