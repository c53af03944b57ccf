#pragma once

#include "core/modulation/modulator.hpp"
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

template <class Action>
void for_each_piece(std::size_t channels, std::size_t frames, Action action) noexcept {
    for (std::size_t first = 0; first < channels; first += 2) {
        action(Piece{first, std::min<std::size_t>(2, channels - first), frames});
    }
}

/// What all voices share: the host's transport, and the frames run since activation.
struct Time {
    Transport transport;
    std::uint64_t clock = 0;
};

/// The whole effect for one choice of switches: bypass, placement, sections, mix and level. It has
/// its own glides and modulation, so that a preset's controls can belong to the new voice alone.
/// Only the constructor allocates.
class Voice {
public:
    Voice(const Kernels& kernels, const Time& time, std::size_t channels);

    /// As at activation: bypassed, at these settings.
    void restart(const Settings& settings, double rate_hz) noexcept;
    /// Takes the glides and the modulation of another, to go on from there.
    void inherit(const Voice& other) noexcept;
    /// Starts from silence with these switches. The controls in `snapped` go straight to
    /// `settings`.
    void start(const Settings& switches, const Settings& settings, ControlSet snapped) noexcept;
    /// Glides the controls in `changed` to `settings`.
    void steer(const Settings& settings, ControlSet changed) noexcept;
    void follow(bool leaps) noexcept { modulator_.follow(leaps, now()); }
    void play(const Keyboard& keyboard, bool is_struck) noexcept;

    /// Returns how many of `frames` may be run in one piece.
    std::size_t plan(std::size_t frames) noexcept;
    /// After plan(), once the piece's length is agreed. While watched, the envelope always runs.
    void prepare(const Sources& sources, bool is_watched, std::size_t frames) noexcept;
    void render(const Piece& piece, const SignalPair& input, SignalPair& output) noexcept;
    void advance(std::size_t frames) noexcept {
        glides_.advance(frames);
        if (!engaged_.empty()) {
            disengage();
        }
    }

    /// In place of those four, for any number of frames, while bypassed or at rest.
    void listen(const Sources& sources, bool is_watched, std::size_t frames) noexcept;
    /// Until the next plan(), render() runs the filter as it stands, on any input.
    void freeze() noexcept;

    /// After plan(): whether nothing moves, and every channel is filtered alike.
    [[nodiscard]] bool is_at_rest() const noexcept {
        return sides_ == 1 && sections_[0].is_at_rest() && glides_.moving().empty() &&
               switches_.placement() == Placement::both;
    }
    /// All that the resting kernel needs of such a voice, for as long as it stays so.
    struct Rest {
        const BlockForm* form;
        State* states;
        Gains gains;
    };
    [[nodiscard]] Rest rest() noexcept {
        return {&sections_[0].form(), sections_[0].states(), trim_.gains()};
    }

    [[nodiscard]] bool is_enabled() const noexcept { return switches_.enabled(); }
    [[nodiscard]] bool is_set_to(const Settings& switches,
                                 const Settings& settings) const noexcept {
        return switches == switches_ && settings == settings_;
    }
    /// How far back its input matters, at the cutoff of the moment.
    [[nodiscard]] double memory_frames() const noexcept;
    [[nodiscard]] Activity activity() const noexcept { return modulator_.activity(now()); }

private:
    [[nodiscard]] Moment now() const noexcept { return {glides_, time_.transport, time_.clock}; }
    [[nodiscard]] Course course(std::size_t side) const noexcept;
    [[nodiscard]] bool is_spread() const noexcept;
    void take(const Settings& settings, ControlSet changed, bool snaps) noexcept;
    /// Drops the depths that have arrived at 0.
    void disengage() noexcept;
    void filter(const Piece& piece, const Signal* input, Signal* output) noexcept;

    Modulator modulator_;
    Trim trim_;
    Glides glides_;
    /// Modulator::engaged(), which every piece asks for several times.
    ControlSet engaged_;
    Settings settings_;
    Settings switches_;
    /// For every channel; and with two, for the right one while the LFO is spread.
    std::vector<Sections> sections_;
    std::size_t sides_ = 1;
    const Kernel& kernel_;
    const Time& time_;
};

} // namespace maxflat
