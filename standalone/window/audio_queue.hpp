// A ring buffer that carries audio from the audio thread to the window's analyser.
#pragma once

#include "editor/analyser/audio_block.hpp"
#include "standalone/audio/tap.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <vector>

namespace maxflat {

/// Carries the first two channels, and every output's peak, from the audio thread to one reader.
/// The audio thread never waits: audio that does not fit is dropped.
class AudioQueue : public AudioTap {
public:
    static constexpr std::size_t capacity = 1 << 16;

    explicit AudioQueue(std::size_t channels)
        : channels_(std::min(channels, editor::max_shown_channels)),
          planes_(2 * channels_ * capacity), peaks_(channels) {}

    void before_filter(Channels inputs, std::size_t frames) noexcept override {
        taken_ = std::min(frames, capacity - (written_ - read_));
        dropped_ += frames - taken_;
        store(inputs, 0);
    }

    void after_filter(Channels outputs, std::size_t frames) noexcept override {
        store(outputs, channels_);
        written_ += taken_;
        for (std::size_t channel = 0; channel < peaks_.size(); ++channel) {
            float peak = 0;
            for (const float sample : std::span(outputs[channel], frames)) {
                peak = std::max(peak, std::abs(sample));
            }
            if (peak > peaks_[channel]) {
                peaks_[channel] = peak;
            }
        }
    }

    /// The largest output sample since the last call.
    [[nodiscard]] float take_peak(std::size_t channel) { return peaks_.at(channel).exchange(0); }

    /// Calls `take` with each editor::AudioBlock that has come since the last time.
    template <typename Take>
    void drain(Take take) {
        const auto all = editor::AudioBlock::from_planes(planes_.data(), channels_, capacity);
        for (const std::size_t end = written_; read_ != end;) {
            const std::size_t start = read_ % capacity;
            const std::size_t frames = std::min(end - read_, capacity - start);
            editor::AudioBlock block;
            block.first_frame = read_ + dropped_before_read_;
            for (std::size_t channel = 0; channel < channels_; ++channel) {
                block.input[channel] = all.input[channel].subspan(start, frames);
                block.output[channel] = all.output[channel].subspan(start, frames);
            }
            take(block);
            read_ += frames;
        }
        // Audio is dropped only while the queue is full, so the gap follows what was just read.
        dropped_before_read_ = dropped_;
    }

private:
    void store(Channels from, std::size_t first_plane) noexcept {
        const std::size_t start = written_ % capacity;
        const std::size_t before_wrap = std::min(taken_, capacity - start);
        for (std::size_t channel = 0; channel < channels_; ++channel) {
            float* const plane = &planes_[(first_plane + channel) * capacity];
            std::copy_n(from[channel], before_wrap, plane + start);
            std::copy_n(from[channel] + before_wrap, taken_ - before_wrap, plane);
        }
    }

    std::size_t channels_;
    std::vector<float> planes_;
    std::vector<std::atomic<float>> peaks_;
    std::size_t taken_ = 0; ///< Of this cycle's frames.
    std::atomic<std::size_t> written_ = 0;
    std::atomic<std::size_t> read_ = 0;
    std::atomic<std::size_t> dropped_ = 0;
    std::size_t dropped_before_read_ = 0;
};

} // namespace maxflat
