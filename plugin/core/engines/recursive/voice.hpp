// The recursive filter for one choice of its switches: bypass, placement, sections, mix and level.
#pragma once

#include "core/controls/kind.hpp"
#include "core/engines/recursive/mix_and_level.hpp"
#include "core/engines/recursive/sections.hpp"
#include "core/modulation/modulator.hpp"
#include "core/smoothing/catch_up.hpp"

namespace maxflat {

/// Channels go through a voice two at a time.
using SignalPair = std::array<Signal, 2>;

/// What all voices share: the host's transport, and the frames run since activation.
struct Time {
    Transport transport;
    std::uint64_t clock = 0;
};

/// It has its own glides and modulation, so that a preset's controls can belong to the new voice
/// alone. Only the constructor allocates.
class Voice {
public:
    static constexpr FilterKind kind = FilterKind::recursive;

    Voice(const Kernels& kernels, const Time& time, std::size_t channels);

    // What a Switcher asks of it: smoothing/switcher.hpp describes these.
    void restart(const Settings& settings, double rate_hz) noexcept;
    void inherit(const Voice& other) noexcept;
    void start(const Settings& switches, const Settings& settings, ControlSet snapped) noexcept;
    void set_targets(const Settings& settings, ControlSet changed) noexcept;
    void replay(const CatchUp& catch_up, std::size_t frames) noexcept;
    std::size_t plan(std::size_t frames) noexcept;
    void advance(std::size_t frames) noexcept {
        glides_.advance(frames);
        if (!active_depths_.empty()) {
            drop_finished_depths();
        }
    }
    [[nodiscard]] ControlSet gliding() const noexcept { return glides_.moving(); }
    [[nodiscard]] const Settings& settings() const noexcept { return settings_; }
    [[nodiscard]] const Settings& switches() const noexcept { return switches_; }
    [[nodiscard]] double decay_frames() const noexcept;
    [[nodiscard]] static double decay_frames(const Settings& settings, double rate_hz) noexcept;
    [[nodiscard]] static double replay_cost(const Settings& /*settings*/) noexcept { return 1; }

    void sync_to_transport(bool has_relocated) noexcept {
        modulator_.sync_to_transport(has_relocated, now());
    }
    void set_keys(const Keyboard& keyboard, bool is_note_on) noexcept;

    /// After plan(), once the piece's length is agreed. While watched, the envelope always runs.
    void prepare(const EnvelopeInputs& sources, bool is_watched, std::size_t frames) noexcept;
    void render(const ChannelPair& pair, const SignalPair& input, SignalPair& output) noexcept;

    /// Replaces prepare(), render() and advance() while bypassed or at rest, for any number of
    /// frames.
    void run_envelope(const EnvelopeInputs& sources, bool is_watched, std::size_t frames) noexcept;
    [[nodiscard]] bool needs_envelope(bool is_watched) const noexcept {
        return is_watched || active_depths_.has(ControlId::envelope_depth);
    }

    /// After plan(): whether nothing moves, and every channel is filtered alike.
    [[nodiscard]] bool is_at_rest() const noexcept {
        return sides_ == 1 && sections_[0].is_at_rest() && glides_.moving().empty() &&
               switches_.placement() == Placement::both;
    }
    /// All that the resting kernel needs of such a voice, for as long as it stays so.
    struct Rest {
        /// Null in bypass.
        const BlockForm* form;
        State* states;
        Gains gains;
    };
    [[nodiscard]] Rest rest() noexcept {
        return {is_enabled() ? &sections_[0].form() : nullptr, sections_[0].states(), mix_.gains()};
    }

    [[nodiscard]] bool is_enabled() const noexcept { return switches_.enabled(); }
    [[nodiscard]] Activity activity() const noexcept { return modulator_.activity(now()); }

private:
    enum class Approach : std::uint8_t { glide, snap };

    [[nodiscard]] LfoContext now() const noexcept {
        return {glides_, time_.transport, time_.clock};
    }
    [[nodiscard]] ChannelControls controls_for(std::size_t side) const noexcept;
    [[nodiscard]] bool is_spread() const noexcept;
    void take(const Settings& settings, ControlSet changed, Approach approach) noexcept;
    /// Drops the depths that have arrived at 0.
    void drop_finished_depths() noexcept;
    void filter(const ChannelPair& pair, const Signal* input, Signal* output) noexcept;

    Modulator modulator_;
    MixAndLevel mix_;
    Glides glides_;
    /// Modulator::active_depths(), which every piece asks for several times.
    ControlSet active_depths_;
    Settings settings_;
    Settings switches_;
    /// For every channel; and with two, for the right one while the LFO is spread.
    std::vector<Sections> sections_;
    /// 2 while the LFO is spread, so that each channel has sections of its own.
    std::size_t sides_ = 1;
    std::size_t channels_;
    const Kernel& kernel_;
    const Time& time_;
};

} // namespace maxflat
