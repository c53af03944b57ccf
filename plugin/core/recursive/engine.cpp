#include "core/recursive/engine.hpp"

#include "core/design/design.hpp"
#include "core/recursive/memory.hpp"
#include "core/switches.hpp"

#include <cstring>
#include <utility>

namespace maxflat {
namespace {

Kernels kernels_with(const Kernel& kernel) noexcept {
    return {&kernel, modulation_kernels().back()};
}

/// Automation calls this for every block, so it compares bits, and those of two controls at a time.
ControlSet differences(const Settings& a, const Settings& b) noexcept {
    static_assert(sizeof(Settings) == controls.size() * sizeof(float));
    const auto differ = [&](std::size_t first, std::size_t count) {
        const auto bytes = [=](const Settings& all) {
            return std::as_bytes(std::span(&all, 1)).data() + first * sizeof(float);
        };
        return std::memcmp(bytes(a), bytes(b), count * sizeof(float)) != 0;
    };
    ControlSet set;
#pragma GCC unroll 32
    for (std::size_t first = 0; first < controls.size(); first += 2) {
        const std::size_t count = std::min<std::size_t>(2, controls.size() - first);
        if (differ(first, count)) [[unlikely]] {
            for (std::size_t i = first; i < first + count; ++i) {
                if (differ(i, 1)) {
                    set.add(static_cast<ControlId>(i));
                }
            }
        }
    }
    return set;
}

} // namespace

RecursiveEngine::RecursiveEngine(const Kernel& kernel, double rate_hz, std::size_t channels)
    : kernel_(kernel), rate_hz_(rate_hz), channels_(channels),
      history_(rate_hz, channels), voices_{Voice(kernels_with(kernel), time_, channels),
                                           Voice(kernels_with(kernel), time_, channels)},
      catch_up_(kernel, channels) {
    order_ = {voices_.data(), &voices_[1]};
    RecursiveEngine::reset();
}

void RecursiveEngine::set(const Settings& settings) noexcept {
    const ControlSet changed = differences(settings, settings_);
    if (changed.empty()) {
        return;
    }
    bool switches = changed != ControlSet{ControlId::frequency} && is_leap(settings_, settings);
    settings_ = settings;
    is_resting_ = false;
    if (changed.has_any(switch_controls)) {
        const Settings before = std::exchange(switches_, switches_of(settings, channels_));
        switches = switches || switches_ != before;
    }
    if (switches && stage_ != Stage::starting) {
        waiting_ = waiting_ | changed;
        return;
    }
    for (Voice* voice : voices()) {
        voice->steer(settings, changed);
    }
}

void RecursiveEngine::reset() noexcept {
    stage_ = Stage::starting;
    is_resting_ = false;
    waiting_ = {};
    keyboard_ = {};
    time_.clock = 0;
    time_.transport.restart(rate_hz_);
    newest().restart(settings_, rate_hz_);
}

void RecursiveEngine::set_rate(double rate_hz) {
    history_ = History(rate_hz, channels_);
    rate_hz_ = rate_hz;
    reset();
}

/// A leap or a note sets the LFO's count, which a waiting switch will inherit. So that must be done
/// by the rate and the rules that wait with it.
void RecursiveEngine::hasten_lfo_timing() noexcept {
    using enum ControlId;
    if (const ControlSet due = waiting_ & ControlSet{lfo_rate, lfo_sync, lfo_restart};
        !due.empty()) {
        for (Voice* voice : voices()) {
            voice->steer(settings_, due);
        }
    }
}

void RecursiveEngine::follow(const Position& position) noexcept {
    const bool leaps = time_.transport.follow(position, time_.clock);
    if (leaps) {
        hasten_lfo_timing();
    }
    for (Voice* voice : voices()) {
        voice->follow(leaps);
    }
}

void RecursiveEngine::play(std::span<const std::uint8_t> midi) noexcept {
    const bool is_struck = keyboard_.play(midi);
    if (is_struck) {
        hasten_lfo_timing();
    }
    for (Voice* voice : voices()) {
        voice->play(keyboard_, is_struck);
    }
}

void RecursiveEngine::watch(bool is_watched) noexcept {
    is_watched_ = is_watched;
    is_resting_ = is_resting_ && !is_watched;
}

void RecursiveEngine::start_newest() noexcept {
    newest().start(switches_, settings_, std::exchange(waiting_, {}));
}

/// The newest voice must be unheard.
void RecursiveEngine::begin_switch() noexcept {
    start_newest();
    if (outgoing().is_set_to(switches_, settings_)) { // it was taken back in time
        std::swap(order_[0], order_[1]);
        stage_ = Stage::steady;
        return;
    }
    catch_up_.start(catch_up_.task_for(newest().memory_frames(), time_.clock, history_, rate_hz_));
    stage_ = Stage::catching_up;
}

/// Whether it would be ready before the one that is catching up. If not, it waits its turn, so that
/// a wheel that keeps turning is heard on the way.
bool RecursiveEngine::waiting_switch_is_sooner() const noexcept {
    double frames = 0;
    if (settings_.enabled()) {
        const Recipe recipe = recipe_of(settings_);
        Cascade cascade;
        design(recipe, rate_hz_, cascade);
        frames =
            memory_frames(cascade, recipe.match ? 1 : prewarped(recipe.frequency_hz, rate_hz_));
    }
    return outgoing().is_set_to(switches_, settings_) ||
           catch_up_.task_for(frames, time_.clock, history_, rate_hz_).turns <
               catch_up_.turns_left();
}

void RecursiveEngine::follow_switches() noexcept {
    const auto is_due = [&] {
        return stage_ == Stage::catching_up && catch_up_.frames_to_turn() == 0;
    };
    if (stage_ == Stage::starting) {
        start_newest();
        stage_ = Stage::steady;
    } else if (!waiting_.empty() && stage_ == Stage::steady) {
        std::swap(order_[0], order_[1]);
        newest().inherit(outgoing());
        begin_switch();
    } else if (!waiting_.empty() && is_due() && waiting_switch_is_sooner()) {
        begin_switch();
    }
    if (is_due()) {
        catch_up_.take_turn(history_, newest());
        if (catch_up_.turns_left() == 0) {
            crossfade_.start(rate_hz_);
            stage_ = Stage::fading;
        }
    }
}

/// Returns how many of the frames make the next piece.
std::size_t RecursiveEngine::plan(std::size_t frames) noexcept {
    frames = std::min(frames, max_frames);
    if (stage_ == Stage::catching_up) {
        frames = std::min(frames, catch_up_.frames_to_turn());
    } else if (stage_ == Stage::fading) {
        frames = std::min(frames, crossfade_.frames_left());
    }
    for (Voice* voice : voices()) {
        frames = voice->plan(frames);
    }
    return frames;
}

void RecursiveEngine::render(const Piece& piece, const float* const* inputs, float* const* outputs,
                             std::size_t offset) noexcept {
    for (std::size_t i = 0; i < piece.channels; ++i) {
        kernel_.widen(inputs[piece.first_channel + i] + offset, input_[i], piece.frames);
    }
    voices().back()->render(piece, input_, output_);
    if (stage_ == Stage::fading) {
        newest().render(piece, input_, incoming_output_);
    }
    for (std::size_t i = 0; i < piece.channels; ++i) {
        if (stage_ == Stage::fading) {
            crossfade_.blend(incoming_output_[i], output_[i], piece.frames);
        }
        kernel_.narrow(output_[i], outputs[piece.first_channel + i] + offset, piece.frames);
    }
}

void RecursiveEngine::advance(std::size_t frames) noexcept {
    for (Voice* voice : voices()) {
        voice->advance(frames);
    }
    time_.clock += frames;
    if (stage_ == Stage::catching_up) {
        catch_up_.advance(frames);
    } else if (stage_ == Stage::fading) {
        crossfade_.advance(frames);
        stage_ = crossfade_.frames_left() > 0 ? Stage::fading : Stage::steady;
    }
}

void RecursiveEngine::bypass(const float* const* inputs, float* const* outputs, std::size_t offset,
                             std::size_t frames) noexcept {
    history_.record(inputs, offset, frames);
    for (std::size_t i = 0; i < channels_; ++i) {
        if (inputs[i] != outputs[i]) {
            std::copy_n(inputs[i] + offset, frames, outputs[i] + offset);
        }
    }
    time_.clock += frames;
}

[[gnu::noinline]] void RecursiveEngine::run_at_rest(const float* const* inputs,
                                                    float* const* outputs, std::size_t offset,
                                                    std::size_t frames) noexcept {
    time_.clock += frames;
    for (const std::size_t end = offset + frames; offset < end;) {
        const std::size_t length = std::min(end - offset, history_.room());
        for (std::size_t i = 0; i < channels_; ++i) {
            kernel_.rest_floats(*rest_.form, rest_.states[i], rest_.gains, inputs[i] + offset,
                                history_.next(i), outputs[i] + offset, length);
        }
        history_.advance(length);
        offset += length;
    }
}

void RecursiveEngine::process_changes(const float* const* inputs, float* const* outputs,
                                      std::size_t frames, Sidechain sidechain) noexcept {
    Sources sources{{inputs, channels_}, {sidechain.data(), sidechain.size()}, 0};
    for (std::size_t offset = 0; offset < frames;) {
        follow_switches();
        sources.offset = offset;
        const std::size_t left = frames - offset;
        const std::size_t length = plan(left);
        if (stage_ == Stage::steady && (!newest().is_enabled() || newest().is_at_rest())) {
            newest().listen(sources, is_watched_, left);
            is_resting_ = newest().is_enabled() && !is_watched_;
            rest_ = newest().rest();
            rest_one_float_ = is_resting_ ? kernel_.one_float_for(*rest_.form) : nullptr;
            return newest().is_enabled() ? run_at_rest(inputs, outputs, offset, left)
                                         : bypass(inputs, outputs, offset, left);
        }
        history_.record(inputs, offset, length);
        for (Voice* voice : voices()) {
            voice->prepare(sources, is_watched_, length);
        }
        if (stage_ == Stage::fading) {
            crossfade_.plan(length);
        }
        for_each_piece(channels_, length,
                       [&](const Piece& piece) { render(piece, inputs, outputs, offset); });
        advance(length);
        offset += length;
    }
}

void RecursiveEngine::process(const float* const* inputs, float* const* outputs, std::size_t frames,
                              Sidechain sidechain) noexcept {
    if (is_resting_ && channels_ == 1 && frames < history_.room()) [[likely]] {
        // With no loop there is nothing to save and restore, which is much of a very short call.
        float* record = history_.next(0);
        history_.advance(frames);
        time_.clock += frames;
        RestFloats rest_floats = rest_one_float_;
        if (frames != 1) [[unlikely]] { // where a jump is not felt
            rest_floats = kernel_.rest_floats;
        }
        rest_floats(*rest_.form, *rest_.states, rest_.gains, *inputs, record, *outputs, frames);
    } else if (is_resting_) {
        run_at_rest(inputs, outputs, 0, frames);
    } else {
        process_changes(inputs, outputs, frames, sidechain);
    }
}

} // namespace maxflat
