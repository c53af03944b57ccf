#include "core/engines/crossover/split.hpp"

#include "core/design/decay.hpp"
#include "core/design/design.hpp"

#include <utility>

namespace maxflat {

Split::Split(const Kernel& kernel, std::size_t index, std::size_t channels)
    : states_(channels), kernel_(kernel), index_(index),
      frequency_(split_controls[index].frequency) {}

void Split::start(int order) noexcept {
    std::fill(states_.begin(), states_.end(), std::array<State, max_bands>{});
    if (std::exchange(order_, order) != order) {
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            Cascade cascade;
            design(static_cast<SplitPart>(i), order, cascade);
            parts_[i].knots.start(cascade);
        }
        form_tuning_ = 0;
    }
}

void Split::inherit(const Split& other) noexcept {
    start(other.order_);
    std::copy(other.states_.begin(), other.states_.end(), states_.begin());
}

double Split::tuning_now(const Glides& glides) const noexcept {
    return glides.moving().has(frequency_)
               ? prewarped(glides.ahead(frequency_, 0), glides.rate_hz())
               : glides.tuning(frequency_);
}

void Split::tune(const Glides& glides, std::size_t frames) noexcept {
    if (!glides.moving().has(frequency_)) {
        return freeze(glides);
    }
    is_moving_ = true;
    kernel_.fill_glide(
        glides.path(frequency_, GlidePath::Law::exponential, glides.tuning(frequency_)), tunings_,
        frames + 1);
}

void Split::freeze(const Glides& glides) noexcept {
    is_moving_ = false;
    if (const double tuning = tuning_now(glides); tuning != form_tuning_) {
        form_tuning_ = tuning;
        for (Part& part : parts_) {
            part.form.build(part.knots.latest(), tuning, kernel_.step_frames);
        }
    }
}

double Split::decay_frames(const Glides& glides) const noexcept {
    return maxflat::decay_frames(parts_[0].knots.latest(), tuning_now(glides));
}

/// From band `from` to band `to`, through the part that belongs to the latter.
void Split::filter(std::size_t from, std::size_t to, std::span<BandSignals> channels,
                   std::size_t frames) noexcept {
    const Part& part = parts_[static_cast<std::size_t>(part_for(to, index_))];
    for_each_pair(channels.size(), frames, [&](const ChannelPair& pair) {
        std::array<Channel, 2> two{};
        for (std::size_t i = 0; i < pair.channels; ++i) {
            const std::size_t channel = pair.first_channel + i;
            two[i] = {&states_[channel][to], &channels[channel][from], &channels[channel][to]};
        }
        if (is_moving_) {
            kernel_.move({&part.knots, 0, 0, &tunings_, 0}, two.data(), pair.channels, frames);
        } else {
            kernel_.rest(part.form, two.data(), pair.channels, frames);
        }
    });
}

void Split::run(std::span<BandSignals> channels, std::size_t frames) noexcept {
    filter(index_, index_ + 1, channels, frames);
    for (std::size_t band = 0; band <= index_; ++band) {
        filter(band, band, channels, frames);
    }
}

} // namespace maxflat
