#include "core/engines/linear/band_curves.hpp"

#include "core/design/splits.hpp"
#include "core/engines/linear/curve.hpp"

#include <functional>
#include <utility>

namespace maxflat::linear {
namespace {

/// The high-passes up to the split below a band, less those up to the split above: see voice.hpp.
class Band final : public maxflat::Curve {
public:
    using Shared = std::shared_ptr<const linear::Curve>;

    /// The top band has nothing `above`.
    Band(Shared below, Shared above) : below_(std::move(below)), above_(std::move(above)) {}

    [[nodiscard]] Complex at(double hz) const noexcept override {
        return below_->at(hz) - (above_ ? above_->at(hz) : 0);
    }
    [[nodiscard]] Complex ideal_at(double hz) const noexcept override {
        return below_->ideal_at(hz) - (above_ ? above_->ideal_at(hz) : 0);
    }
    [[nodiscard]] double group_delay_seconds(double /*hz*/) const noexcept override { return 0; }
    [[nodiscard]] bool is_resolved() const noexcept override {
        return below_->is_resolved() && (!above_ || above_->is_resolved());
    }

    [[nodiscard]] std::vector<float> taps() const override {
        std::vector<float> taps = below_->taps();
        if (above_) {
            const std::vector<float> removed = above_->taps();
            std::transform(taps.begin(), taps.end(), removed.begin(), taps.begin(), std::minus<>());
        }
        return taps;
    }

private:
    Shared below_;
    Shared above_;
};

} // namespace

Curves bands(const Settings& settings, double rate_hz) {
    Curves curves;
    std::vector<FilterSpec> highpasses;
    const auto in_series = [&] {
        return std::make_shared<const Curve>(highpasses, settings.resolution(), rate_hz);
    };
    Band::Shared below = in_series();
    for (std::size_t split = 0; split + 1 < settings.bands(); ++split) {
        highpasses.push_back(
            split_highpass(settings, split, [&](ControlId id) -> double { return settings[id]; }));
        const Band::Shared above = in_series();
        curves.push_back(std::make_unique<Band>(std::exchange(below, above), above));
    }
    curves.push_back(std::make_unique<Band>(below, nullptr));
    return curves;
}

} // namespace maxflat::linear
