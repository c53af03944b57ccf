#pragma once

#include "core/glides.hpp"
#include "core/linear/knot.hpp"
#include "core/linear/layout.hpp"

namespace maxflat::linear {

/// Turns settings into knots, and holds those back for as long as the audio is. Runs on the audio
/// thread.
class Timeline {
public:
    Timeline(double rate_hz, std::size_t channels) noexcept;

    /// Puts every control at its setting.
    void snap(const Settings& settings) noexcept;
    /// Starts on blocks of this layout, as if the controls had always stood where they are.
    void start(const Layout& layout) noexcept;
    void set(const Settings& settings) noexcept;
    void advance(std::size_t frames) noexcept { unseen_frames_ += frames; }

    /// Notes where the controls are. Call it between any two blocks.
    void take_knot() noexcept;
    /// The knot to design during the block that starts now.
    [[nodiscard]] const Knot& due() const noexcept { return knots_[oldest_]; }

private:
    /// One choice of switches, with continuous controls of its own.
    struct Voice {
        Settings switches;
        Glides glides;
    };

    void catch_up() noexcept;
    void follow_switches() noexcept;
    [[nodiscard]] Knot present() const noexcept;
    void add(const Voice& voice, double share, Knot::Layer& layer, Routing& dry) const noexcept;

    double rate_hz_;
    std::size_t channels_;
    std::size_t block_ = 0;
    Settings settings_;

    Voice current_;
    Voice outgoing_;
    /// A switch that has not had its turn yet.
    Voice waiting_;
    bool is_waiting_ = false;
    std::size_t fade_knots_ = 0;
    std::size_t faded_knots_ = 0;
    /// The glides advance only when they are needed, so that the host's blocks leave no trace.
    std::size_t unseen_frames_ = 0;

    /// A ring of `held_`. The smallest block is 4 frames, and the lag is worth 4 of those at most.
    std::array<Knot, max_blocks + 4> knots_;
    std::size_t held_ = 1;
    std::size_t oldest_ = 0;
};

} // namespace maxflat::linear
