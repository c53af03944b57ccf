#pragma once

#include "core/settings.hpp"

#include <cstddef>
#include <memory>

namespace maxflat {

inline constexpr double min_rate_hz = 8000;
inline constexpr double max_rate_hz = 768000;
inline constexpr std::size_t max_channels = 64;

struct Kernel;

/// The whole effect, for any number of channels. Only construction and destruction touch the heap;
/// every other member is safe on the audio thread. One thread at a time.
class Filter {
public:
    /// Throws std::invalid_argument for a rate or a channel count out of range.
    Filter(double rate_hz, std::size_t channels);
    /// With a kernel other than the processor's fastest, for tests and benchmarks.
    Filter(double rate_hz, std::size_t channels, const Kernel& kernel);
    ~Filter();
    Filter(const Filter&) = delete;
    Filter& operator=(const Filter&) = delete;

    /// Where the controls should go, from the next sample on. `placement` needs two channels.
    void set(const Settings& settings) noexcept;

    /// Forgets all past audio; the next block starts at the settings, with no glide.
    void reset() noexcept;

    /// Resets too. Returns false, and changes nothing, for a rate out of range.
    bool set_rate(double rate_hz) noexcept;

    /// One pointer for each channel. Any input may be any output.
    void process(const float* const* inputs, float* const* outputs, std::size_t frames) noexcept;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace maxflat
