#include "core/engines/linear/convolver.hpp"

namespace maxflat::linear {

template <FilterKind Kind>
Convolver<Kind>::Convolver(const Kernel& kernel, const FftTables& tables, const History& history,
                           const AudioLayout& layout, const Partition& longest)
    : kernel_(kernel), tables_(tables), history_(history), layout_(layout), partition_(longest),
      windows_(2 * longest.size, layout.channels * kept_windows), work_(2 * longest.size),
      blocks_(longest.block, 2 * layout.outputs()), job_(layout.outputs()) {}

template <FilterKind Kind>
void Convolver<Kind>::start(const Partition& partition) noexcept {
    partition_ = partition;
    coming_ = {blocks_.row(0, partition.block)};
    out_ = {blocks_.row(layout_.outputs(), partition.block)};
    start_job();
}

template <FilterKind Kind>
void Convolver<Kind>::next_block(const Spline<Kind>& spline) noexcept {
    ++newest_;
    term_count_ = 0;
    coming_.is_ready = true;
    coming_.is_bypassed = true;
    for (std::size_t i = 0; i < spline.size(); ++i) {
        coming_.is_bypassed &= spline[i].is_bypassed;
        if (spline[i].dry != Routings{}) {
            term_for(nullptr).routings[i] = spline[i].dry;
        }
        for (const auto& [design, routings] : spline[i].wet) {
            for (std::size_t bus = 0; bus < routings.size() && design != nullptr; ++bus) {
                term_for(design).routings[i][bus].add(routings[bus], 1);
            }
        }
    }
    start_job();
}

template <FilterKind Kind>
auto Convolver<Kind>::term_for(const Design* design) noexcept -> Term& {
    for (Term& term : std::span(terms_).first(term_count_)) {
        if (term.design == design) {
            return term;
        }
    }
    return terms_[term_count_++] = {design, {}};
}

template <FilterKind Kind>
void Convolver<Kind>::start_job() noexcept {
    start_frame_ = history_.recorded();
    job_.start([this](Pacer& pacer) { steps(pacer); });
}

template <FilterKind Kind>
void Convolver<Kind>::work(std::size_t frames_into_block) noexcept {
    job_.advance(frames_into_block, partition_.block / 2, [this](Pacer& pacer) { steps(pacer); });
}

template <FilterKind Kind>
void Convolver<Kind>::publish() noexcept {
    std::swap(coming_, out_);
}

template <FilterKind Kind>
void Convolver<Kind>::read(std::size_t output, std::size_t first, float* target,
                           std::size_t frames) const noexcept {
    if (!out_.is_ready) {
        std::fill_n(target, frames, 0.0F);
    } else if (out_.is_bypassed && output < layout_.channels) {
        std::copy_n(row(out_, output) + first, frames, target);
    } else {
        kernel_.copy_output(row(out_, output) + first, target, frames);
    }
}

template <FilterKind Kind>
void Convolver<Kind>::steps(Pacer& pacer) noexcept {
    if (!coming_.is_ready) {
        for (std::size_t channel = 0; channel < layout_.channels; ++channel) {
            for (std::size_t age = 0; age + 1 < kept_windows; ++age) {
                take_window(channel, age, pacer);
            }
        }
        return;
    }
    for (std::size_t output = 0; output < layout_.outputs(); ++output) {
        if (coming_.is_bypassed && output < layout_.channels) {
            read_blocks(output, max_blocks, 1, row(coming_, output), History::copy_exactly, pacer);
        } else {
            pacer.clear(row(coming_, output), chunks_in(partition_.block) * chunk);
        }
    }
    for (std::size_t channel = 0; channel < layout_.channels; ++channel) {
        take_window(channel, 0, pacer); // in bypass too, so that the filter can come back at once
        for (const Term& term : std::span(terms_).first(term_count_)) {
            add_term(term, channel, pacer);
        }
    }
}

/// The last of the `count` blocks ends `age` blocks before the newest window does.
template <FilterKind Kind>
template <class Copy>
void Convolver<Kind>::read_blocks(std::size_t channel, std::size_t age, std::size_t count,
                                  float* target, Copy copy, Pacer& pacer) noexcept {
    pacer.step_values(count * partition_.block, [&](std::size_t at, std::size_t frames) {
        const std::size_t since_end = history_.recorded() - start_frame_ + partition_.lag;
        history_.read(channel, since_end + (age + count) * partition_.block - at, target + at,
                      frames, copy);
    });
}

template <FilterKind Kind>
void Convolver<Kind>::take_window(std::size_t channel, std::size_t age, Pacer& pacer) noexcept {
    float* spectrum = window(channel, age);
    read_blocks(channel, age, 2, spectrum, kernel_.copy_input, pacer);
    pacer.clear(spectrum + 2 * partition_.block, 2 * (partition_.size - partition_.block));
    pacer.forward(kernel_, tables_.transform(spectrum, partition_.size));
}

template <FilterKind Kind>
void Convolver<Kind>::add_term(const Term& term, std::size_t channel, Pacer& pacer) noexcept {
    float* samples = work_.data() + partition_.block / 2;
    const auto is_heard = [&](std::size_t bus, double Routing::*gain) {
        return std::any_of(term.routings.begin(), term.routings.end(),
                           [=](const Routings& routings) { return routings[bus].*gain != 0; });
    };
    bool is_made = false;
    const auto send = [&](std::size_t bus, double Routing::*gain, std::size_t to_channel) {
        if (!std::exchange(is_made, true)) {
            term.design != nullptr
                ? convolve(*term.design, channel, pacer)
                : read_blocks(channel, max_blocks, 1, samples, kernel_.copy_input, pacer);
        }
        pacer.step(chunks_in(partition_.block), 1, [&](Chunks due) {
            kernel_.add_weighted(samples, weight_of(term, bus, gain),
                                 row(coming_, layout_.output(bus, to_channel)), due);
        });
    };
    const auto own = channel % 2 == 0 ? &Routing::left : &Routing::right;
    for (std::size_t bus = coming_.is_bypassed ? 1 : 0; bus < Sizes<Kind>::buses; ++bus) {
        if (is_heard(bus, own)) {
            send(bus, own, channel);
        }
        for (std::size_t other = 0; other < layout_.channels && is_heard(bus, &Routing::across);
             ++other) {
            if (other != channel) {
                send(bus, &Routing::across, other);
            }
        }
    }
}

/// Leaves the block half a block into `work_`.
template <FilterKind Kind>
void Convolver<Kind>::convolve(const Design& design, std::size_t channel, Pacer& pacer) noexcept {
    pacer.step(partition_.size / chunk, 2 * design.blocks, [&](Chunks due) {
        std::array<Pair, max_blocks> pairs;
        for (std::size_t i = 0; i < design.blocks; ++i) {
            pairs[i] = {design.spectra[i], window(channel, max_blocks + i),
                        window(channel, max_blocks - 1 - i)};
        }
        kernel_.multiply({pairs.data(), design.blocks}, work_.data(), partition_.size, due);
    });
    pacer.inverse(kernel_, tables_.transform(work_.data(), partition_.size));
}

/// The spline through the gains, less what the samples gained on their way. Written in differences,
/// so that a gain at rest is exact.
template <FilterKind Kind>
Weight Convolver<Kind>::weight_of(const Term& term, std::size_t bus,
                                  double Routing::*gain) const noexcept {
    const double scale =
        1 / (lift * static_cast<double>(term.design != nullptr ? partition_.size : 1));
    const auto scaled = [=](double value) {
        const auto rounded = static_cast<float>(scale * value);
        return std::isnormal(rounded) ? rounded : 0;
    };
    const double start = term.routings[1][bus].*gain;
    const double before = start - term.routings[0][bus].*gain;
    const double during = term.routings[2][bus].*gain - start;
    const double after = term.routings[3][bus].*gain - term.routings[2][bus].*gain;
    return {1 / static_cast<float>(partition_.block), scaled(start + (during - before) / 6),
            scaled((before + during) / 2), scaled((during - before) / 2),
            scaled((before - 2 * during + after) / 6)};
}

template class Convolver<FilterKind::linear_phase>;
template class Convolver<FilterKind::linear_crossover>;

} // namespace maxflat::linear
