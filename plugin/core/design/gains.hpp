// The gains of the filtered (wet) and the unfiltered (dry) signal.
#pragma once

namespace maxflat {

/// What `mix` and `level` come to.
struct Gains {
    double wet;
    double dry;

    static constexpr Gains of(double mix_percent, double amplitude) noexcept {
        const double wet = amplitude * (mix_percent / 100);
        return {wet, amplitude - wet};
    }

    [[nodiscard]] constexpr bool is_wet_alone() const noexcept { return wet == 1 && dry == 0; }

    template <class Samples>
    [[nodiscard]] constexpr Samples mixed(Samples filtered, Samples input) const noexcept {
        return wet * filtered + dry * input;
    }
};

} // namespace maxflat
