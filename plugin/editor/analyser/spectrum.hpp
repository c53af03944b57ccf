// The spectrum that the editor draws behind the filter's curve.
#pragma once

#include "core/controls/controls.hpp"
#include "editor/analyser/audio_block.hpp"
#include "editor/analyser/band_bank.hpp"
#include "editor/plot/geometry.hpp"

namespace maxflat::editor {

/// Narrow bands of constant relative width along the whole graph. A long FFT resolves the bass; a
/// short one takes over as soon as it can, so that the rest keeps time with the music.
class AnalysisBands {
public:
    static constexpr std::size_t count = 800;

    explicit AnalysisBands(double rate_hz);

    /// The samples that measure() needs.
    [[nodiscard]] std::size_t history() const { return bass_.size(); }

    /// As BandBank::measure().
    void measure(std::span<const float> signal, std::size_t fresh, std::span<float> powers);

private:
    BandBank bass_;
    BandBank treble_;
};

/// The spectrum of a mono or stereo signal as it is shown: smoothed over time, in dBFS.
class Spectrum {
public:
    explicit Spectrum(AnalysisBands& bands);

    void add(const Channels& channels);

    /// Some audio is missing here. The join would look like distortion, so the trace stands still
    /// until the join is too old to be analysed.
    void mark_gap() { frames_to_pass_gap_ = kept(); }

    /// It shows the signal as it was this many frames ago.
    void set_delay(std::size_t frames);

    /// Analyses what was added, which lasted `seconds`. Of a stereo signal it takes the part that
    /// `placement` names; for both channels, the louder in each band. True if the trace has moved.
    bool update(double seconds, Placement placement);

    /// Along FrequencyAxis::for_rate(). Empty while all of it is off the scale.
    [[nodiscard]] const Trace& trace() const { return trace_; }

private:
    [[nodiscard]] std::size_t kept() const { return bands_.history() + delay_; }
    void drop_old_samples();
    [[nodiscard]] std::vector<float> measure(Placement placement);
    [[nodiscard]] Trace make_trace() const;

    AnalysisBands& bands_;
    std::array<std::vector<float>, max_shown_channels> history_;
    std::size_t fresh_ = 0;
    std::size_t delay_ = 0;
    std::size_t frames_to_pass_gap_ = 0;
    std::vector<float> amplitudes_;
    Trace trace_;
};

} // namespace maxflat::editor
