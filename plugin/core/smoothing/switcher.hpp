// The clock of a switch. A voice is a whole filter for one choice of the switch controls, and there
// are two. A switch takes these steps, all timed by the sample clock:
//
//     steady -> catching up -> fading -> steady
//
// The spare voice starts at the new settings, catches up with the recent input while the old one is
// still heard, and is then faded in. A switch that comes in the meantime waits its turn.
#pragma once

#include "core/smoothing/catch_up.hpp"
#include "core/smoothing/crossfade.hpp"
#include "core/smoothing/switches.hpp"

#include <concepts>
#include <utility>

namespace maxflat {

/// What a Switcher asks of a voice. `switches` is always effective_switches(settings).
template <class Voice>
concept Switchable = requires(Voice voice, const Voice other, Settings settings, Settings switches,
                              ControlSet which, CatchUp catch_up, std::size_t frames,
                              double rate_hz) {
    // As at activation, with every control at its setting. start() follows.
    voice.restart(settings, rate_hz);
    // Goes on from where the voice that is heard has got to. start() follows.
    voice.inherit(other);
    // Takes new switches. The controls in `which` go straight to their settings.
    voice.start(switches, settings, which);
    // The controls in `which` glide to their settings.
    voice.set_targets(settings, which);
    // Filters past input that is never heard.
    voice.replay(catch_up, frames);
    // Says how many of the next frames it can run in one piece; then they have been run.
    frames = voice.plan(frames);
    voice.advance(frames);
    { Voice::kind } -> std::convertible_to<FilterKind>;
    which = other.gliding();
    settings = other.settings();
    switches = other.switches();
    // How much past input it needs since start(), and would need for other settings.
    { other.decay_frames() } -> std::same_as<double>;
    { Voice::decay_frames(settings, rate_hz) } -> std::same_as<double>;
    // The work of replaying a frame, as a multiple of a single filter's.
    { Voice::replay_cost(settings) } -> std::same_as<double>;
};

/// The engine that owns one records the input in history(), and runs each block in pieces: plan(),
/// render the voices, advance(). Only the constructor and set_rate() allocate.
template <Switchable Voice>
class Switcher {
public:
    /// Each voice is made from `arguments`.
    template <class... Arguments>
    Switcher(const Kernel& kernel, double rate_hz, std::size_t channels,
             const Arguments&... arguments)
        : storage_{Voice(arguments...), Voice(arguments...)}, catch_up_(kernel, rate_hz, channels),
          rate_hz_(rate_hz), channels_(channels) {}
    Switcher(const Switcher&) = delete;
    Switcher& operator=(const Switcher&) = delete;

    /// reset() must follow.
    void set_rate(double rate_hz) {
        catch_up_.set_rate(rate_hz);
        rate_hz_ = rate_hz;
    }

    void reset() noexcept {
        step_ = Step::starting;
        waiting_ = {};
        history().clear();
        newest().restart(settings_, rate_hz_);
    }

    void set(const Settings& settings, ControlSet changed) noexcept {
        ControlSet switched;
        if (step_ != Step::starting) {
            switched = controls_for_new_voice(settings_, settings, changed, newest().gliding(),
                                              channels_, Voice::kind);
        }
        settings_.copy(settings, changed);
        waiting_ = waiting_ | switched;
        set_targets(changed - switched);
    }

    /// Gives the running voices those of these controls that are waiting for the next one.
    void apply_early(ControlSet which) noexcept { set_targets(waiting_ & which); }

    /// Moves on to the next step, if it is due. Returns how many of `frames` make the next piece.
    std::size_t plan(std::size_t frames) noexcept {
        if (step_ != Step::steady || !waiting_.empty()) {
            take_next_step();
        }
        frames = std::min(frames, max_frames);
        if (step_ == Step::catching_up) {
            frames = std::min(frames, catch_up_.frames_to_turn());
        } else if (step_ == Step::fading) {
            frames = std::min(frames, crossfade_.frames_left());
        }
        for (Voice* voice : voices()) {
            frames = voice->plan(frames);
        }
        return frames;
    }

    void advance(std::size_t frames) noexcept {
        for (Voice* voice : voices()) {
            voice->advance(frames);
        }
        if (step_ == Step::catching_up) {
            catch_up_.advance(frames);
        } else if (step_ == Step::fading) {
            crossfade_.advance(frames);
            step_ = crossfade_.is_running() ? Step::fading : Step::steady;
        }
    }

    [[nodiscard]] History& history() noexcept { return catch_up_.history(); }
    [[nodiscard]] const Settings& settings() const noexcept { return settings_; }
    [[nodiscard]] double rate_hz() const noexcept { return rate_hz_; }

    /// Those that are heard, or soon will be: the newest first.
    [[nodiscard]] std::span<Voice* const> voices() const noexcept {
        return {voices_.data(), step_ > Step::steady ? 2U : 1U};
    }
    [[nodiscard]] Voice& newest() const noexcept { return *voices_[0]; }
    /// It is always heard. While is_fading(), the newest is blended into it by crossfade().
    [[nodiscard]] Voice& oldest() const noexcept { return *voices().back(); }
    [[nodiscard]] bool is_steady() const noexcept { return step_ == Step::steady; }
    [[nodiscard]] bool is_fading() const noexcept { return step_ == Step::fading; }
    [[nodiscard]] const Crossfade& crossfade() const noexcept { return crossfade_; }

private:
    enum class Step : std::uint8_t { starting, steady, catching_up, fading };

    void set_targets(ControlSet which) noexcept {
        for (Voice* voice : voices()) {
            if (!which.empty()) {
                voice->set_targets(settings_, which);
            }
        }
    }

    void take_next_step() noexcept {
        const auto is_turn_due = [&] {
            return step_ == Step::catching_up && catch_up_.frames_to_turn() == 0;
        };
        if (step_ == Step::starting) {
            start_newest();
            step_ = Step::steady;
        } else if (!waiting_.empty() && step_ == Step::steady) {
            std::swap(voices_[0], voices_[1]);
            newest().inherit(*voices_[1]);
            begin_switch();
        } else if (!waiting_.empty() && is_turn_due() && waiting_switch_is_sooner()) {
            begin_switch();
        }
        if (is_turn_due()) {
            catch_up_.take_turn([&](std::size_t frames) { newest().replay(catch_up_, frames); });
            if (catch_up_.turns_left() == 0) {
                crossfade_.start(rate_hz_);
                step_ = Step::fading;
            }
        }
    }

    void start_newest() noexcept {
        newest().start(effective_switches(settings_, channels_, Voice::kind), settings_,
                       std::exchange(waiting_, {}));
    }

    /// The newest voice must not have been heard yet.
    void begin_switch() noexcept {
        start_newest();
        if (is_switch_undone()) {
            std::swap(voices_[0], voices_[1]);
            step_ = Step::steady;
        } else {
            catch_up_.start(newest().decay_frames(), Voice::replay_cost(settings_));
            step_ = Step::catching_up;
        }
    }

    /// Whether the settings are those of the old voice again.
    [[nodiscard]] bool is_switch_undone() const noexcept {
        return voices_[1]->settings() == settings_ &&
               voices_[1]->switches() == effective_switches(settings_, channels_, Voice::kind);
    }

    /// Whether it would be ready before the one that is catching up. If not, it waits its turn, so
    /// that a wheel that keeps turning is heard on the way.
    [[nodiscard]] bool waiting_switch_is_sooner() const noexcept {
        return is_switch_undone() ||
               catch_up_.turns_for(Voice::decay_frames(settings_, rate_hz_),
                                   Voice::replay_cost(settings_)) < catch_up_.turns_left();
    }

    std::array<Voice, 2> storage_;
    std::array<Voice*, 2> voices_{storage_.data(), &storage_[1]};
    CatchUp catch_up_;
    Crossfade crossfade_;
    double rate_hz_;
    std::size_t channels_;
    Step step_ = Step::starting;
    /// The controls of switches that no voice has started on yet.
    ControlSet waiting_;
    Settings settings_;
};

} // namespace maxflat
