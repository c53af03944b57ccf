// Turns the audio that the editor is sent into its spectra and its output meter.
#pragma once

#include "editor/analyser/meter.hpp"
#include "editor/analyser/spectrum.hpp"

namespace maxflat::editor {

/// Long blocks leave some frames without audio; a longer gap means that the host has stopped.
inline constexpr double longest_gap_seconds = 0.5;

/// All that the editor shows of the audio itself.
class Analyser {
public:
    explicit Analyser(double rate_hz, std::size_t channels = max_shown_channels);

    void add(const AudioBlock& block);

    /// For the meter alone: the largest output sample of a channel that the blocks leave out.
    void add_peak(std::size_t channel, float peak) { meter_.add(channel, {&peak, 1}); }

    /// The input's spectrum is held back by as much, so that both show the same moment.
    void set_latency(std::size_t frames) { input_.set_delay(frames); }

    /// Once a frame, `elapsed_seconds` after the last. True if there is something new to show.
    bool update(double elapsed_seconds, Placement placement);

    [[nodiscard]] const Trace& input() const { return input_.trace(); }
    [[nodiscard]] const Trace& output() const { return output_.trace(); }
    [[nodiscard]] const Meter::Reading& levels() const { return meter_.reading(); }
    void reset_peak() { meter_.reset_highest(); }

private:
    void add_silence(double seconds);

    double rate_hz_;
    AnalysisBands bands_;
    Spectrum input_{bands_};
    Spectrum output_{bands_};
    Meter meter_;
    std::optional<std::uint64_t> next_frame_;
    std::size_t fresh_frames_ = 0;
    double seconds_without_audio_ = 0;
};

} // namespace maxflat::editor
