// The interface behind Filter. Each kind of filter implements it in a folder below this one.
#pragma once

#include "core/controls/activity.hpp"
#include "core/controls/control_set.hpp"
#include "core/controls/position.hpp"
#include "core/controls/settings.hpp"

#include <cstddef>
#include <cstdint>
#include <span>

namespace maxflat {

/// A pointer for each of up to max_channels channels. A null one is silence.
using Sidechain = std::span<const float* const>;

/// Filter describes each call, and checks its arguments: the rate is in range, `frames` is not 0,
/// and `changed` holds just those of the kind's own controls that have a new value.
class Engine {
public:
    Engine() = default;
    virtual ~Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    virtual void set(const Settings& settings, ControlSet changed) noexcept = 0;
    virtual void reset() noexcept = 0;
    /// If it throws, nothing has changed.
    virtual void set_rate(double rate_hz) = 0;
    virtual void process(const float* const* inputs, float* const* outputs, std::size_t frames,
                         Sidechain sidechain) noexcept = 0;

    // A kind that has no latency, modulation or meters leaves these as they are.
    [[nodiscard]] virtual std::size_t latency() const noexcept { return 0; }
    virtual void set_position(const Position& /*position*/) noexcept {}
    virtual void receive_midi(std::span<const std::uint8_t> /*message*/) noexcept {}
    virtual void set_watched(bool /*is_watched*/) noexcept {}
    [[nodiscard]] virtual Activity activity() const noexcept { return {}; }
};

} // namespace maxflat
