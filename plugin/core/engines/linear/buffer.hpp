// Aligned memory for the samples and spectra of the linear-phase kernels.
#pragma once

#include "core/kernels/linear/kernel.hpp"

#include <array>
#include <vector>

namespace maxflat::linear {

/// Rows of floats in whole, aligned chunks. All are written at once, so that the audio thread never
/// meets a fresh page.
class Buffer {
public:
    /// Each row has a spare chunk, for kernels that run past the end. It also keeps rows whose
    /// length is a power of two out of each other's cache sets.
    static constexpr std::size_t stride_for(std::size_t values) noexcept {
        return (chunks_in(values) + 1) * chunk;
    }

    explicit Buffer(std::size_t values, std::size_t rows = 1)
        : chunks_(rows * stride_for(values) / chunk) {}

    [[nodiscard]] float* data() noexcept { return reinterpret_cast<float*>(chunks_.data()); }
    [[nodiscard]] const float* data() const noexcept {
        return reinterpret_cast<const float*>(chunks_.data());
    }

    /// Rows that are shorter than the constructor's lie closer together.
    [[nodiscard]] float* row(std::size_t index, std::size_t values) noexcept {
        return data() + index * stride_for(values);
    }

private:
    struct alignas(64) Chunk {
        std::array<float, chunk> values;
    };

    std::vector<Chunk> chunks_;
};

} // namespace maxflat::linear
