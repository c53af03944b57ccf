#pragma once

#include "core/modulation/activity.hpp"
#include "core/modulation/position.hpp"
#include "core/settings.hpp"

#include <cstddef>
#include <cstdint>
#include <span>

namespace maxflat {

inline constexpr double min_rate_hz = 8000;
inline constexpr double max_rate_hz = 768000;
inline constexpr std::size_t max_channels = 64;

/// A pointer for each of up to max_channels channels. A null one is silence.
using Sidechain = std::span<const float* const>;

/// One kind of filter, behind Filter, which describes each call and checks its arguments: the rate
/// is in range, `frames` is not 0, and no input is the output of a channel before it.
class Engine {
public:
    Engine() = default;
    virtual ~Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    virtual void set(const Settings& settings) noexcept = 0;
    virtual void reset() noexcept = 0;
    /// If it throws, nothing has changed.
    virtual void set_rate(double rate_hz) = 0;
    virtual void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                         Sidechain sidechain) noexcept = 0;

    [[nodiscard]] virtual std::size_t latency() const noexcept { return 0; }

    // For a kind that has modulation.
    virtual void follow(const Position& /*position*/) noexcept {}
    virtual void play(std::span<const std::uint8_t> /*midi*/) noexcept {}
    virtual void watch(bool /*is_watched*/) noexcept {}
    [[nodiscard]] virtual Activity activity() const noexcept { return {}; }
};

} // namespace maxflat
