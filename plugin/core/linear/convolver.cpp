#include "core/linear/convolver.hpp"

namespace maxflat::linear {
namespace {

void copy_exactly(const float* source, float* target, std::size_t frames) noexcept {
    std::copy_n(source, frames, target);
}

} // namespace

Convolver::Convolver(const Kernel& kernel, const Grid& grid, const History& history,
                     std::size_t channels, const Layout& longest)
    : kernel_(kernel), grid_(grid), history_(history), channels_(channels), layout_(longest),
      windows_(2 * longest.size, channels * kept_windows), work_(2 * longest.size),
      blocks_(longest.block, 2 * channels), job_(channels) {}

void Convolver::start(const Layout& layout) noexcept {
    layout_ = layout;
    coming_ = {blocks_.row(0, layout.block)};
    out_ = {blocks_.row(channels_, layout.block)};
    start_job();
}

void Convolver::turn(const Spline& spline) noexcept {
    ++newest_;
    term_count_ = 0;
    coming_.is_ready = true;
    coming_.is_bypassed = true;
    for (std::size_t i = 0; i < spline.size(); ++i) {
        coming_.is_bypassed &= spline[i].is_bypassed;
        if (spline[i].dry != Routing{}) {
            term_for(nullptr).routings[i] = spline[i].dry;
        }
        for (const auto& [design, routing] : spline[i].wet) {
            if (design != nullptr) {
                term_for(design).routings[i].add(routing, 1);
            }
        }
    }
    start_job();
}

Convolver::Term& Convolver::term_for(const Design* design) noexcept {
    for (Term& term : std::span(terms_).first(term_count_)) {
        if (term.design == design) {
            return term;
        }
    }
    return terms_[term_count_++] = {design, {}};
}

void Convolver::start_job() noexcept {
    end_ = history_.now() - static_cast<History::Time>(layout_.lag);
    job_.start([this](Pacer& pacer) { steps(pacer); });
}

void Convolver::work(std::size_t frames_into_block) noexcept {
    job_.advance(frames_into_block, layout_.block / 2, [this](Pacer& pacer) { steps(pacer); });
}

void Convolver::publish() noexcept {
    std::swap(coming_, out_);
}

void Convolver::read(std::size_t channel, std::size_t first, float* output,
                     std::size_t frames) const noexcept {
    if (out_.is_ready) {
        (out_.is_bypassed ? copy_exactly : kernel_.emit)(row(out_, channel) + first, output,
                                                         frames);
    } else {
        std::fill_n(output, frames, 0.0F);
    }
}

void Convolver::steps(Pacer& pacer) noexcept {
    for (std::size_t channel = 0; channel < channels_; ++channel) {
        if (!coming_.is_ready) {
            for (std::size_t age = 0; age + 1 < kept_windows; ++age) {
                take_window(channel, age, pacer);
            }
            continue;
        }
        take_window(channel, 0, pacer); // in bypass too, so that the filter can come back at once
        if (coming_.is_bypassed) {
            read_blocks(channel, max_blocks, 1, row(coming_, channel), copy_exactly, pacer);
        } else {
            pacer.clear(row(coming_, channel), chunks_in(layout_.block) * chunk);
        }
    }
    if (coming_.is_ready && !coming_.is_bypassed) {
        for (std::size_t channel = 0; channel < channels_; ++channel) {
            for (const Term& term : std::span(terms_).first(term_count_)) {
                add_term(term, channel, pacer);
            }
        }
    }
}

/// The last of the `count` blocks ends `age` blocks before the newest window does.
template <class Copy>
void Convolver::read_blocks(std::size_t channel, std::size_t age, std::size_t count, float* target,
                            Copy copy, Pacer& pacer) noexcept {
    pacer.step_values(count * layout_.block, [&](std::size_t at, std::size_t frames) {
        const auto before = static_cast<History::Time>((age + count) * layout_.block - at);
        history_.read(channel, end_ - before, target + at, frames, copy);
    });
}

void Convolver::take_window(std::size_t channel, std::size_t age, Pacer& pacer) noexcept {
    float* spectrum = window(channel, age);
    read_blocks(channel, age, 2, spectrum, kernel_.admit, pacer);
    pacer.clear(spectrum + 2 * layout_.block, 2 * (layout_.size - layout_.block));
    pacer.forward(kernel_, grid_.transform(spectrum, layout_.size));
}

void Convolver::add_term(const Term& term, std::size_t channel, Pacer& pacer) noexcept {
    const auto is_heard = [&](double Routing::*gain) {
        return std::any_of(term.routings.begin(), term.routings.end(),
                           [=](const Routing& routing) { return routing.*gain != 0; });
    };
    const auto own = channel % 2 == 0 ? &Routing::left : &Routing::right;
    if (!is_heard(own) && !is_heard(&Routing::across)) {
        return;
    }
    float* samples = work_.data() + layout_.block / 2;
    if (term.design != nullptr) {
        convolve(*term.design, channel, pacer);
    } else {
        read_blocks(channel, max_blocks, 1, samples, kernel_.admit, pacer);
    }
    const auto add = [&](double Routing::*gain, std::size_t target) {
        pacer.step(chunks_in(layout_.block), 1, [&](Chunks due) {
            kernel_.add_weighted(samples, weight_of(term, gain), row(coming_, target), due);
        });
    };
    add(own, channel);
    if (is_heard(&Routing::across)) {
        add(&Routing::across, 1 - channel);
    }
}

/// Leaves the block half a block into `work_`.
void Convolver::convolve(const Design& design, std::size_t channel, Pacer& pacer) noexcept {
    pacer.step(layout_.size / chunk, 2 * design.blocks, [&](Chunks due) {
        std::array<Pair, max_blocks> pairs;
        for (std::size_t i = 0; i < design.blocks; ++i) {
            pairs[i] = {design.spectra[i], window(channel, max_blocks + i),
                        window(channel, max_blocks - 1 - i)};
        }
        kernel_.multiply({pairs.data(), design.blocks}, work_.data(), layout_.size, due);
    });
    pacer.inverse(kernel_, grid_.transform(work_.data(), layout_.size));
}

/// The spline through the gains, less what the samples gained on their way. Written in differences,
/// so that a gain at rest is exact.
Weight Convolver::weight_of(const Term& term, double Routing::*gain) const noexcept {
    const double scale =
        1 / (lift * static_cast<double>(term.design != nullptr ? layout_.size : 1));
    const auto scaled = [=](double value) {
        const auto rounded = static_cast<float>(scale * value);
        return std::isnormal(rounded) ? rounded : 0;
    };
    const double start = term.routings[1].*gain;
    const double before = start - term.routings[0].*gain;
    const double during = term.routings[2].*gain - start;
    const double after = term.routings[3].*gain - term.routings[2].*gain;
    return {1 / static_cast<float>(layout_.block), scaled(start + (during - before) / 6),
            scaled((before + during) / 2), scaled((during - before) / 2),
            scaled((before - 2 * during + after) / 6)};
}

} // namespace maxflat::linear
