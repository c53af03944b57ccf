#pragma once

#include "core/recursive/crossfade.hpp"
#include "core/recursive/sections.hpp"
#include "core/recursive/trim.hpp"

namespace maxflat {

/// Channels go through a voice two at a time.
using SignalPair = std::array<Signal, 2>;

/// Which channels, and how many frames, a call is for.
struct Piece {
    std::size_t first_channel;
    std::size_t channels;
    std::size_t frames;
};

/// The switches' values alone, with those that change nothing at their defaults: two settings need
/// a crossfade exactly when these differ.
Settings switches_of(const Settings& settings, std::size_t channels) noexcept;

/// The whole effect for one choice of switches: bypass, placement, sections, mix and level.
/// Only the constructor allocates.
class Voice {
public:
    Voice(const Kernel& kernel, std::size_t channels) : sections_(kernel, channels) {}

    void start(const Settings& switches, const Glides& glides, double rate_hz) noexcept;

    /// As for Sections.
    std::size_t plan(const Glides& glides, std::uint64_t clock, std::size_t frames) noexcept;
    void tune(const Glides& glides, std::size_t frames) noexcept;

    /// `onset` is the crossfade that is bringing this voice in, or null.
    void render(const Piece& piece, const SignalPair& input, const Trim& trim,
                const Crossfade* onset, SignalPair& output) noexcept;

    [[nodiscard]] const Settings& switches() const noexcept { return switches_; }
    [[nodiscard]] Sections& sections() noexcept { return sections_; }

private:
    void filter(const Piece& piece, const Signal* input, const Trim& trim, const Crossfade* onset,
                Signal* output) noexcept;

    Sections sections_;
    Settings switches_;
};

} // namespace maxflat
