// The recursive crossover for one choice of its switches: the splits, and then each band's gain.
#pragma once

#include "core/controls/kind.hpp"
#include "core/engines/crossover/split.hpp"
#include "core/smoothing/catch_up.hpp"

namespace maxflat {

/// smoothing/switcher.hpp describes most of its members. Only the constructor allocates.
class CrossoverVoice {
public:
    static constexpr FilterKind kind = FilterKind::crossover;

    CrossoverVoice(const Kernel& kernel, std::size_t channels);

    void restart(const Settings& settings, double rate_hz) noexcept;
    void inherit(const CrossoverVoice& other) noexcept;
    void start(const Settings& switches, const Settings& settings, ControlSet snapped) noexcept;
    void set_targets(const Settings& settings, ControlSet changed) noexcept;
    void replay(const CatchUp& catch_up, std::size_t frames) noexcept;
    static std::size_t plan(std::size_t frames) noexcept { return frames; }
    void advance(std::size_t frames) noexcept { glides_.advance(frames); }

    [[nodiscard]] ControlSet gliding() const noexcept { return glides_.moving(); }
    [[nodiscard]] const Settings& settings() const noexcept { return settings_; }
    [[nodiscard]] const Settings& switches() const noexcept { return switches_; }
    [[nodiscard]] double decay_frames() const noexcept;
    [[nodiscard]] static double decay_frames(const Settings& settings, double rate_hz) noexcept;
    [[nodiscard]] static double replay_cost(const Settings& settings) noexcept;

    /// Leaves the piece that starts at frame `offset` in band().
    void render(const float* const* inputs, std::size_t offset, std::size_t frames) noexcept;
    [[nodiscard]] Signal& band(std::size_t band, std::size_t channel) noexcept {
        return signals_[channel][band];
    }

private:
    [[nodiscard]] std::span<Split> splits_in_use() noexcept {
        return std::span(splits_).first(switches_.bands() - 1);
    }
    void settle_gains() noexcept;
    void make_bass_mono(std::size_t frames) noexcept;
    void apply_gain(std::size_t band, std::size_t frames) noexcept;

    std::array<Split, max_splits> splits_;
    Signal gains_;
    /// For each channel. The input starts out as the lowest band.
    std::vector<BandSignals> signals_;
    Glides glides_;
    Settings settings_;
    Settings switches_;
    /// Each band's gain, once the levels have arrived.
    std::array<double, max_bands> settled_gains_{};
    /// Set by inherit(), for start() alone.
    const CrossoverVoice* predecessor_ = nullptr;
    bool has_started_ = false;
    bool needs_catch_up_ = true;
    const Kernel& kernel_;
};

} // namespace maxflat
