#include "core/engines/recursive/input_copies.hpp"

#include <algorithm>

namespace maxflat {

/// Hosts rarely move their buffers, so the pairs are compared only when they do.
bool InputCopies::are_crossed(const float* const* inputs, float* const* outputs) noexcept {
    if (!std::equal(inputs, inputs + channels_, inputs_.begin()) ||
        !std::equal(outputs, outputs + channels_, outputs_.begin())) {
        std::copy_n(inputs, channels_, inputs_.begin());
        std::copy_n(outputs, channels_, outputs_.begin());
        is_crossed_ = false;
        for (std::size_t i = 1; i < channels_ && !is_crossed_; ++i) {
            is_crossed_ = std::find(outputs, outputs + i, inputs[i]) != outputs + i;
        }
    }
    return is_crossed_;
}

} // namespace maxflat
