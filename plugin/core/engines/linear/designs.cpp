#include "core/engines/linear/designs.hpp"

#include <functional>

namespace maxflat::linear {

template <FilterKind Kind>
Designs<Kind>::Designs(const Kernel& kernel, const FftTables& tables, double rate_hz,
                       const Partition& longest)
    : kernel_(kernel), tables_(tables), rate_hz_(rate_hz), partition_(longest),
      spectra_(2 * longest.size, pool_.size() * max_blocks),
      work_(2 * Taps::largest_size(rate_hz)) {}

template <FilterKind Kind>
void Designs<Kind>::start(const Partition& partition, const Knot<Kind>& first) noexcept {
    partition_ = partition;
    std::size_t row = 0;
    for (Design& design : pool_) {
        for (float*& spectrum : design.spectra) {
            spectrum = spectra_.row(row++, 2 * partition.size);
        }
    }
    spline_ = {};
    is_first_ = true;
    prepare(first);
}

template <FilterKind Kind>
void Designs<Kind>::next_block(const Knot<Kind>& next) noexcept {
    if (std::exchange(is_first_, false)) {
        spline_.fill(next_);
    }
    *std::shift_left(spline_.begin(), spline_.end(), 1) = next_;
    prepare(next);
}

template <FilterKind Kind>
void Designs<Kind>::work(std::size_t frames_into_block) noexcept {
    job_.advance(frames_into_block, partition_.block, [this](Pacer& pacer) { steps(pacer); });
}

template <FilterKind Kind>
void Designs<Kind>::prepare(const Knot<Kind>& knot) noexcept {
    next_ = {.dry = knot.dry, .is_bypassed = knot.is_bypassed, .band_targets = knot.band_targets};
    for (std::size_t i = 0; i < layers; ++i) {
        pending_[i].reset();
        if (const auto& layer = knot.wet[i]; layer.routings != decltype(layer.routings){}) {
            const Design* known =
                find_in_use([&](const Slot& slot) { return slot.series == layer.filter; });
            next_.wet[i] = {known != nullptr ? known : begin_design(layer.filter, pending_[i]),
                            layer.routings};
        }
    }
    job_.start([this](Pacer& pacer) { steps(pacer); });
}

template <FilterKind Kind>
template <class Test>
const Design* Designs<Kind>::find_in_use(Test test) const noexcept {
    for (const auto* knot : {&spline_[3], &spline_[2], &spline_[1], spline_.data(), &next_}) {
        for (const auto& layer : knot->wet) {
            if (layer.filter != nullptr && test(static_cast<const Slot&>(*layer.filter))) {
                return layer.filter;
            }
        }
    }
    return nullptr;
}

template <FilterKind Kind>
const Design* Designs<Kind>::begin_design(const Series& series,
                                          std::optional<Pending>& pending) noexcept {
    Slot& spare = *std::find_if(pool_.begin(), pool_.end(), [&](const Slot& candidate) {
        return find_in_use([&](const Slot& used) { return &used == &candidate; }) == nullptr;
    });
    spare.series = series;
    spare.blocks = pending.emplace(spare, rate_hz_, partition_).taps.blocks();
    return &spare;
}

template <FilterKind Kind>
void Designs<Kind>::steps(Pacer& pacer) noexcept {
    for (std::optional<Pending>& each : pending_) {
        if (each) {
            each->taps.write(kernel_, tables_, work_.data(), pacer);
            for (std::size_t i = 0; i < each->design.blocks; ++i) {
                transform_block(work_.data() + i * partition_.block, each->design.spectra[i],
                                pacer);
            }
        }
    }
}

/// The middle of the block goes to time 0, so that its mirror image has the conjugate spectrum.
/// What comes before that wraps around, with its sign turned.
template <FilterKind Kind>
void Designs<Kind>::transform_block(const float* taps, float* spectrum, Pacer& pacer) noexcept {
    const std::size_t half = partition_.block / 2;
    const std::size_t wrapped = 2 * partition_.size - half;
    pacer.step_values(half, [&](std::size_t at, std::size_t count) {
        std::copy_n(taps + half + at, count, spectrum + at);
        std::transform(taps + at, taps + at + count, spectrum + wrapped + at, std::negate<>());
    });
    pacer.clear(spectrum + half, wrapped - half);
    pacer.forward(kernel_, tables_.transform(spectrum, partition_.size));
}

template class Designs<FilterKind::linear_phase>;
template class Designs<FilterKind::linear_crossover>;

} // namespace maxflat::linear
