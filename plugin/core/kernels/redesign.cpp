// Built once for each instruction set, which MAXFLAT_KERNEL names.
#include "core/kernels/redesign.hpp"

#include "core/design/realise.hpp"
#include "core/design/root_swap.hpp"
#include "core/kernels/lanes.hpp"

namespace maxflat::MAXFLAT_KERNEL {
namespace {

/// Writes sections to the knots from `first` on.
struct PutLanes {
    Knots& knots;
    std::size_t first;

    void operator()(std::size_t index, const BasicSection<Lanes>& section) const noexcept {
        auto& [g, k, high, band, low] = knots.sections[index];
        store(&g[first], section.g.values);
        store(&k[first], section.k.values);
        store(&high[first], section.high.values);
        store(&band[first], section.band.values);
        store(&low[first], section.low.values);
    }
};

template <class Values>
Lanes lanes_from(const Values& values, std::size_t first) noexcept {
    return Lanes(load<Vector>(&values[first]));
}

/// Reads each knot together with those that follow it.
struct GetLanes {
    const Knots& knots;

    [[nodiscard]] BasicSection<Lanes> at(std::size_t section, std::size_t knot) const noexcept {
        const auto& [g, k, high, band, low] = knots.sections[section];
        return {lanes_from(g, knot), lanes_from(k, knot), lanes_from(high, knot),
                lanes_from(band, knot), lanes_from(low, knot)};
    }
};

} // namespace

void redesign(const KnotSpecs& specs, std::size_t count, double rate_hz, Knots& knots) noexcept {
    for (std::size_t i = 0; i < count; i += width) {
        realise::sections(specs.map([=](const auto& all) { return lanes_from(all, i); }), rate_hz,
                          PutLanes{knots, Knots::kept + i});
    }
}

[[gnu::flatten]] std::size_t first_root_swap(const Knots& knots, std::size_t count) noexcept {
    for (std::size_t i = 0; i < count; i += width) {
        Indices swapped{};
        for (std::size_t section = 0; section < knots.size; section += 2) {
            const auto on = [&](root_swap::Side side) {
                return root_swap::has_happened(GetLanes{knots}, section, Knots::kept + i, side)
                    .bits;
            };
            swapped |= on(root_swap::Side::poles) | on(root_swap::Side::zeros);
        }
        if (const unsigned lanes = lanes_set(swapped); lanes != 0) {
            return std::min(count, i + static_cast<std::size_t>(std::countr_zero(lanes)));
        }
    }
    return count;
}

} // namespace maxflat::MAXFLAT_KERNEL
