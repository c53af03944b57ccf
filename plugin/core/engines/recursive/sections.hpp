// A running cascade of sections: its coefficients, each channel's state, and the choice between
// the kernel for sections at rest and the one for sections that move.
#pragma once

#include "core/engines/recursive/redesigner.hpp"

#include <vector>

namespace maxflat {

/// The cutoff alone needs no redesign, and is exact at every sample; the other controls need the
/// Redesigner. Only the constructor allocates.
class Sections {
public:
    Sections(const Kernels& kernels, std::size_t channels);

    /// Takes the switches. start() or split_from() must follow.
    void choose(const Settings& switches) noexcept { redesigner_.choose(switches); }
    /// The controls that this choice has to design again for.
    [[nodiscard]] ControlSet redesigned_for() const noexcept {
        return redesigner_.redesigned_for();
    }
    [[nodiscard]] bool is_matched() const noexcept { return redesigner_.is_matched(); }

    /// From silence.
    void start(const ChannelControls& channel) noexcept;
    /// Goes on with the second channel of `both`, as its own first.
    void split_from(const Sections& both) noexcept;
    /// Gives that channel back, if the two have the same designs, and says whether it has.
    bool rejoin(Sections& both) const noexcept;

    /// Readies the samples from `clock` on. Returns how many of `frames` may be run in one piece.
    std::size_t plan(const ChannelControls& channel, std::uint64_t clock,
                     std::size_t frames) noexcept {
        frames = redesigner_.plan(channel, clock, frames);
        if (redesigner_.is_interpolated() || retunes(channel)) {
            is_at_rest_ = false;
        } else {
            freeze(channel);
        }
        return frames;
    }
    /// After plan(), once the piece's length is agreed and its sweep is drawn.
    void tune(const ChannelControls& channel, std::size_t frames) noexcept;
    /// Rests where it stands, until the next plan().
    void freeze(const ChannelControls& channel) noexcept;

    /// Filters one or two channels, from channel `first`.
    void run(std::size_t first, std::span<Channel> channels, std::size_t frames) noexcept;

    [[nodiscard]] bool is_at_rest() const noexcept { return is_at_rest_; }
    [[nodiscard]] double decay_frames(const ChannelControls& channel) const noexcept;

    /// Only while at rest.
    [[nodiscard]] const BlockForm& form() const noexcept { return form_; }
    [[nodiscard]] State* states() noexcept { return states_.data(); }

private:
    [[nodiscard]] double tuning_now(const ChannelControls& channel) const noexcept {
        return redesigner_.is_matched() ? 1 : channel.tuning();
    }
    [[nodiscard]] bool retunes(const ChannelControls& channel) const noexcept {
        return !redesigner_.is_matched() && channel.moves_cutoff();
    }

    Signal tunings_;
    Redesigner redesigner_;
    BlockForm form_;
    Kernels kernels_;
    std::vector<State> states_;
    Motion motion_{};
    Tuning tuning_;
    bool is_at_rest_ = false;
    /// Whether roots swap places within the piece.
    bool has_swaps_ = false;
};

} // namespace maxflat
