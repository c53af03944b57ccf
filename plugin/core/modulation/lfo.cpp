#include "core/modulation/lfo.hpp"

#include "core/controls/lfo_shape.hpp"

namespace maxflat {
namespace {

constexpr double cycles_per_degree = 1.0 / 360;

/// No tempo, however wild, makes a cycle shorter than four samples.
constexpr double top_step = 0.25;

/// 0 for the sine, which one formula draws for ever.
double segments_per_cycle(LfoShape shape) noexcept {
    if (shape == LfoShape::sine) {
        return 0;
    }
    return shape == LfoShape::square || shape == LfoShape::triangle ? 2 : 1;
}

double segment_of(LfoShape shape, double cycles) noexcept {
    const double lead = shape == LfoShape::triangle ? 0.5 : 0; // it starts halfway up
    return std::floor(cycles * segments_per_cycle(shape) + lead);
}

/// One segment of a shape, from the count `cycles` on.
Wave wave_of(LfoShape shape, double segment, double cycles) noexcept {
    using enum Wave::Form;
    switch (shape) {
    case LfoShape::sine:
        return {sine, 0, 1, cycles - std::floor(cycles)};
    case LfoShape::triangle: // it rises in the segments where the square is 1
        return {line, 0, 4 * lfo_value(LfoShape::square, segment / 2), cycles - segment / 2};
    case LfoShape::saw:
        return {line, -1, 2, cycles - segment};
    case LfoShape::square:
        return {line, lfo_value(shape, segment / 2), 0};
    case LfoShape::steps:
        return {line, lfo_step(segment), 0};
    default:
        const double from = lfo_step(segment);
        const double to = lfo_step(segment + 1);
        return {ease, (to + from) / 2, (to - from) / 2, cycles - segment};
    }
}

/// 0 while the LFO is free.
double cycles_per_bar(const CycleLength& length, const Transport& transport) noexcept {
    if (length.whole_notes > 0) {
        return transport.whole_notes_per_bar() / length.whole_notes;
    }
    return length.bars > 0 ? 1 / length.bars : 0;
}

} // namespace

/// One side's count over a piece, whose sample 0 is the one that was drawn last.
struct Lfo::Count {
    double start;
    double step;
    /// While the phase glides: how far that is from its target, from sample 0 on.
    const double* shifts;

    [[nodiscard]] double unshifted(std::size_t i) const noexcept {
        return start + step * static_cast<double>(i);
    }

    [[nodiscard]] double at(std::size_t i) const noexcept {
        return unshifted(i) + (shifts != nullptr ? shifts[i] : 0);
    }

    /// The first sample from `first` to before `end` whose count is not `inside`, or `end`.
    template <class Inside>
    [[nodiscard]] std::size_t leaves(std::size_t first, std::size_t end,
                                     Inside inside) const noexcept {
        if (shifts == nullptr && inside(at(first))) { // it only rises, so halve
            for (std::size_t probe = end - 1; first < end; probe = (first + end) / 2) {
                inside(at(probe)) ? first = probe + 1 : end = probe;
            }
        }
        while (first < end && inside(at(first))) {
            ++first;
        }
        return first;
    }
};

double Lfo::cycles(std::size_t side, const LfoContext& now) const noexcept {
    const double spread = side == 1 ? now.glides.ahead(ControlId::lfo_spread, 0) : 0;
    return count_at(now.clock) +
           (now.glides.ahead(ControlId::lfo_phase, 0) + spread) * cycles_per_degree;
}

void Lfo::retime(const LfoContext& now) noexcept {
    count_ = count_at(now.clock);
    clock_ = now.clock;
    const double per_bar = cycles_per_bar(*sync_, now.transport);
    if (per_bar > 0 && now.transport.is_rolling() && !is_restarted_) {
        count_ = per_bar * now.transport.bars_at(now.clock);
    }
    step_ = std::min(top_step, per_bar > 0 ? per_bar * now.transport.bars_per_frame()
                                           : rate_hz_ / now.glides.rate_hz());
    speed_ = GlideSpeed::over(std::min(now.glides.glide_frames(), 0.1 / step_));
}

/// After a change of the count or the shape: the value stays where it was, and glides from there.
void Lfo::absorb_jump(const LfoContext& now) noexcept {
    for (std::size_t i = 0; i < sides_.size(); ++i) {
        const double count = cycles(i, now);
        const double raw = lfo_value(shape_, count);
        sides_[i].jumps.shift(sides_[i].raw - raw);
        sides_[i].raw = raw;
        sides_[i].segment = segment_of(shape_, count);
    }
}

void Lfo::set(const Settings& settings, const LfoContext& now) noexcept {
    shape_ = settings.lfo_shape();
    sync_ = &settings.lfo_sync();
    rate_hz_ = settings[ControlId::lfo_rate];
    sync_to_transport(false, now);
}

void Lfo::sync_to_transport(bool has_relocated, const LfoContext& now) noexcept {
    is_restarted_ = is_restarted_ && !has_relocated;
    retime(now);
    if (has_relocated && cycles_per_bar(*sync_, now.transport) == 0) {
        count_ = rate_hz_ * now.transport.seconds_at(now.clock);
    }
    absorb_jump(now);
}

void Lfo::restart(const LfoContext& now) noexcept {
    is_restarted_ = true;
    // Any whole number is the start of a cycle, and each gives `steps` and `drift` other values. It
    // comes from the note's place in the song, so a render agrees with playback from anywhere.
    constexpr double places_per_second = 250;
    const double seed = now.transport.is_rolling()
                            ? std::round(now.transport.seconds_at(now.clock) * places_per_second)
                            : -static_cast<double>(++stopped_restarts_);
    count_ = std::floor((1 + lfo_step(seed)) * 0x1p19);
    clock_ = now.clock;
    absorb_jump(now);
}

void Lfo::settle(const LfoContext& now) noexcept {
    absorb_jump(now);
    for (Side& side : sides_) {
        side.jumps = {};
    }
}

Lfo::Count Lfo::count_from(const Kernel& kernel, std::size_t side, const LfoContext& now,
                           std::size_t frames) noexcept {
    Count count{count_at(now.clock), step_, nullptr};
    GlidePath path{GlidePath::Law::linear, 0};
    const auto add = [&](ControlId id) {
        count.start += now.glides.target(id) * cycles_per_degree;
        if (now.glides.moving().has(id)) {
            path = now.glides.path(id, path.law, 0, cycles_per_degree).plus(path);
            count.shifts = shifts_.data() - 1;
        }
    };
    add(ControlId::lfo_phase);
    if (side == 1) {
        add(ControlId::lfo_spread);
    }
    if (count.shifts != nullptr) {
        kernel.fill_glide(path, shifts_, frames);
        *(shifts_.data() - 1) = path.c0;
    }
    return count;
}

/// The glide starts at the edge itself, between two samples, so that a fast LFO does not jitter.
void Lfo::cross_edge(Side& side, const Count& count, std::size_t index) const noexcept {
    const double before = count.at(index - 1);
    const double after = count.at(index);
    const auto value_in = [&](double segment) {
        const Wave wave = wave_of(shape_, segment, after);
        return wave.offset + wave.scale * wave.start;
    };
    const double segment = segment_of(shape_, after);
    if (shape_ != LfoShape::drift && shape_ != LfoShape::triangle) {
        const double edge = std::max(segment, side.segment) / segments_per_cycle(shape_);
        const double wait =
            after != before ? std::clamp((edge - before) / (after - before), 0.0, 1.0) : 0;
        side.jumps.shift(value_in(side.segment) - value_in(segment), -wait * speed_.per_frame);
    }
    side.segment = segment;
}

void Lfo::add_jumps(const Kernel& kernel, Glide& jumps, double* values,
                    std::size_t frames) noexcept {
    if (!jumps.is_moving()) {
        return;
    }
    // After 50 time constants nothing is left, and much further on it would be subnormal.
    const auto without_tiny = std::min(frames, static_cast<std::size_t>(50 / speed_.per_frame) + 1);
    kernel.fill_glide(jumps.path(speed_, GlidePath::Law::linear, 0), scratch_, without_tiny);
    for (std::size_t i = 0; i < without_tiny; ++i) {
        values[i] += scratch_[i];
    }
    jumps.advance(speed_.per_frame * static_cast<double>(without_tiny));
}

void Lfo::draw(const Kernels& kernels, std::size_t side, const LfoContext& now, Signal& values,
               std::size_t frames) noexcept {
    const Count count = count_from(*kernels.filter, side, now, frames);
    Side& drawn = sides_[side];
    const auto is_inside = [&](double at) { return segment_of(shape_, at) == drawn.segment; };
    for (std::size_t first = 1; first <= frames;) {
        const std::size_t end = count.leaves(first, frames + 1, is_inside);
        if (end == first) {
            cross_edge(drawn, count, first);
            continue;
        }
        Wave wave = wave_of(shape_, drawn.segment, count.unshifted(first));
        wave.step = step_;
        wave.shift = count.shifts != nullptr ? count.shifts + first : nullptr;
        kernels.modulation->draw(wave, &values[first - 1], end - first);
        drawn.raw = values[end - 2];
        add_jumps(*kernels.filter, drawn.jumps, &values[first - 1], end - first);
        first = end;
    }
}

} // namespace maxflat
