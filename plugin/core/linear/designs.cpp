#include "core/linear/designs.hpp"

#include <functional>

namespace maxflat::linear {

Designs::Designs(const Kernel& kernel, const Grid& grid, double rate_hz, const Layout& longest)
    : kernel_(kernel), grid_(grid), rate_hz_(rate_hz), layout_(longest),
      spectra_(2 * longest.size, pool_.size() * max_blocks),
      work_(2 * Taps::largest_size(rate_hz)) {}

void Designs::start(const Layout& layout, const Knot& first) noexcept {
    layout_ = layout;
    std::size_t row = 0;
    for (Design& design : pool_) {
        for (float*& spectrum : design.spectra) {
            spectrum = spectra_.row(row++, 2 * layout.size);
        }
    }
    spline_ = {};
    is_first_ = true;
    prepare(first);
}

void Designs::turn(const Knot& next) noexcept {
    if (std::exchange(is_first_, false)) {
        spline_.fill(next_);
    }
    *std::shift_left(spline_.begin(), spline_.end(), 1) = next_;
    prepare(next);
}

void Designs::work(std::size_t frames_into_block) noexcept {
    job_.advance(frames_into_block, layout_.block, [this](Pacer& pacer) { steps(pacer); });
}

void Designs::prepare(const Knot& knot) noexcept {
    next_ = {.dry = knot.dry, .is_bypassed = knot.is_bypassed};
    for (std::size_t i = 0; i < Knot::layers; ++i) {
        orders_[i].reset();
        if (const Knot::Layer& layer = knot.wet[i]; layer.routing != Routing{}) {
            const Design* known =
                find_in_use([&](const Design& design) { return design.recipe == layer.filter; });
            next_.wet[i] = {known != nullptr ? known : place_order(layer.filter, orders_[i]),
                            layer.routing};
        }
    }
    job_.start([this](Pacer& pacer) { steps(pacer); });
}

template <class Test>
const Design* Designs::find_in_use(Test test) const noexcept {
    for (const DesignedKnot* knot :
         {&spline_[3], &spline_[2], &spline_[1], spline_.data(), &next_}) {
        for (const auto& layer : knot->wet) {
            if (layer.filter != nullptr && test(*layer.filter)) {
                return layer.filter;
            }
        }
    }
    return nullptr;
}

const Design* Designs::place_order(const Recipe& recipe, std::optional<Order>& order) noexcept {
    Design& spare = *std::find_if(pool_.begin(), pool_.end(), [&](const Design& candidate) {
        return find_in_use([&](const Design& used) { return &used == &candidate; }) == nullptr;
    });
    spare.recipe = recipe;
    spare.blocks = order.emplace(spare, rate_hz_, layout_).taps.blocks();
    return &spare;
}

void Designs::steps(Pacer& pacer) noexcept {
    for (std::optional<Order>& order : orders_) {
        if (order) {
            order->taps.write(kernel_, grid_, work_.data(), pacer);
            for (std::size_t i = 0; i < order->design.blocks; ++i) {
                transform_block(work_.data() + i * layout_.block, order->design.spectra[i], pacer);
            }
        }
    }
}

/// The middle of the block goes to time 0, so that its mirror image has the conjugate spectrum.
/// What comes before that wraps around, with its sign turned.
void Designs::transform_block(const float* taps, float* spectrum, Pacer& pacer) noexcept {
    const std::size_t half = layout_.block / 2;
    const std::size_t wrapped = 2 * layout_.size - half;
    pacer.step_values(half, [&](std::size_t at, std::size_t count) {
        std::copy_n(taps + half + at, count, spectrum + at);
        std::transform(taps + at, taps + at + count, spectrum + wrapped + at, std::negate<>());
    });
    pacer.clear(spectrum + half, wrapped - half);
    pacer.forward(kernel_, grid_.transform(spectrum, layout_.size));
}

} // namespace maxflat::linear
